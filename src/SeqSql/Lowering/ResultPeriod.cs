using SeqSql.Algebra;
using SeqSql.Dialects;
using SeqSql.Scalars;
using SeqSql.Syntax;

namespace SeqSql.Lowering;

/// <summary>Lowers a whole block, and ends its result with the period in the form that the user asked for.</summary>
internal static class ResultPeriod
{
    public static BlockPlan Lower(BlockPlan plan, Dialect dialect)
    {
        if (plan.Time is not { } time)
        {
            return plan with { Root = PlainOperators.Lower(plan.Root, dialect) };
        }

        var timeline = new Timeline(time, dialect);
        var rows = timeline.Settle(new Lowerer(plan.Root, timeline, dialect).Lower(plan.Root), plan.Root.Output);

        // Which table a bound comes from depends on the plan, and the result's type must not.
        Expr Typed(Column bound) =>
            time.Type is { } type && bound.Type is { } own && (own.Family, own.Bytes) != (type.Family, type.Bytes)
                ? new Cast(bound, type)
                : bound;
        var (begin, end) = (Typed(rows.Begin), Typed(rows.End));
        Seq<Definition> period = time.ResultPeriod switch
        {
            ColumnPairSyntax pair =>
            [
                new(new Column(pair.Begin, time.Type), begin),
                new(new Column(pair.End, time.Type), pair.IsInclusive ? InclusiveEnds.Step(end, -1, time.Type, pair.Unit) : end),
            ],
            RangeColumnSyntax range when !dialect.Has(Capability.UnboundedRanges) && (rows.OpenBegin || rows.OpenEnd) =>
                throw dialect.Lacks(
                    "period with an open bound, which this result can have",
                    range.At,
                    "Give the block FROM and TO, or name two columns."),
            RangeColumnSyntax { Type: { } type } range =>
            [
                new(
                    new Column(range.Column, type),
                    Make.Primitive(Primitive.MakeRange, Element(begin, type), Element(end, type)) with
                    {
                        Word = type.Name,
                    }),
            ],
            _ => throw new System.Diagnostics.UnreachableException(),
        };
        Seq<SortKey> orderBy = plan.OrderBy.IsEmpty && !time.IsSorted
            ? []
            : [.. plan.OrderBy, rows.ByTime(rows.Begin), new(rows.End, NullsFirst: rows.OpenEnd ? false : null)];
        return new BlockPlan(PlainOperators.Lower(rows.Rel, dialect), [.. plan.Result, .. period], orderBy, Time: null);

        Expr Element(Expr bound, SqlType range) => range.Element is { } element ? dialect.As(bound, element) : bound;
    }
}
