using SeqSql.Algebra;
using SeqSql.Dialects;
using SeqSql.Scalars;

namespace SeqSql.Lowering;

/// <summary>Replaces the plain operators for which the target has no clause.</summary>
internal static class PlainOperators
{
    public static Rel Lower(Rel root, Dialect dialect)
    {
        var lowered = Replace(root, dialect);
        return dialect.Has(Capability.FailsOnTopRowsByOneKey) ? lowered.Rewrite(RepeatKey) : lowered;
    }

    // A partition key changes no order.
    private static Rel RepeatKey(Rel rel) => rel is not Window ? rel : rel.MapExpressions(expr =>
        expr is Call { Function: "row_number", Over: { OrderBy: [var only], PartitionBy: [.., var key] } window } call
            ? call with { Over = window with { OrderBy = [only, new SortKey(key)] } }
            : expr);

    private static Rel Replace(Rel root, Dialect dialect) => root.Rewrite(rel => rel switch
    {
        Limit limit when NeedsRank(limit, dialect) => Ranking.ByRank(limit, dialect),
        Join { Mark: { } mark } join => join.Left.Extend(new Definition(mark, Make.Flag(Exists(join)))),
        Join { Kind: JoinKind.Semi } join => join.Left.Where(Exists(join)),
        Join { Kind: JoinKind.Anti } join => join.Left.Where(Make.Negate(Exists(join))),
        _ => rel,
    });

    private static bool NeedsRank(Limit limit, Dialect dialect) =>
        !dialect.Has(Capability.RowLimits)
        || !limit.PartitionBy.IsEmpty || limit.Rows.IsPercent || (limit.Rows.WithTies && !dialect.Has(Capability.LimitWithTies))
        || limit.Expressions.SelectMany(expr => expr.Columns()).Any(column => !limit.Input.Has(column));

    private static SubqueryPlan Exists(Join join) => new(SubqueryKind.Exists, join.Right.Where(join.Condition));
}
