using SeqSql.Algebra;
using SeqSql.Dialects;
using SeqSql.Scalars;

namespace SeqSql.Lowering;

/// <summary>The time domain and the type of time, as the plans of one block need them.</summary>
internal sealed class Timeline(BlockTime time, Dialect dialect)
{
    private static readonly Expr Never = Make.Equal(Make.One, Make.Zero);

    /// <summary>A NULL with the type of time. Where we do not know that type, the tables show it to the engine.</summary>
    public Expr Null => time.Type is { } type ? new Cast(Make.Null, type) : Witness();

    /// <summary>Gives rows with no period the whole domain.</summary>
    public Encoded Always(Rel rel) => new(rel, Typed(time.From), Typed(time.To)) { NeedsCheck = !time.IsFilled };

    /// <summary>Adds a table's period. The domain is also tested on the bare bounds, so that an index can serve.</summary>
    public Encoded Read(Encoded rows, Bound begin, Bound end) =>
        rows with
        {
            Rel = rows.Rel.Where(
                time.From is { } from ? Before(from, end) : Make.True,
                time.To is { } to ? Before(begin, to) : Make.True),
            Begins = [.. rows.Begins.Append(begin).Append(time.From).OfType<Bound>().Select(Uniform).Distinct()],
            Ends = [.. rows.Ends.Append(end).Append(time.To).OfType<Bound>().Select(Uniform).Distinct()],
            NeedsCheck = true,
        };

    /// <summary>Drops empty periods, and leaves the given columns and two for the period.</summary>
    public Periods Settle(Encoded rows, Seq<Column> columns)
    {
        var (begin, end) = (Define("valid_from", rows.Begin), Define("valid_to", rows.End));
        var rel = rows.Checked().Rel.Compute([.. columns.Map(Definition.Keep), begin, end]);
        return new Periods(rel, begin.Column, end.Column, rows.Begin?.IsNullable ?? true, rows.End?.IsNullable ?? true);
    }

    /// <summary>A bound in the one type that all bounds share, as the columns of a recursion must be.</summary>
    public Expr Widen(Expr? bound) =>
        time.Type is { } type ? new Cast(bound ?? Make.Null, type)
        : bound is null ? Null
        : Make.Function("coalesce", bound, Null);

    private static Expr Before(Bound early, Bound late) => Make.Or(
        Make.Less(early.Value, late.Value),
        early.IsNullable ? Make.IsNull(early.Value) : Make.False,
        late.IsNullable ? Make.IsNull(late.Value) : Make.False);

    // Later steps no longer know the types of their bounds, so a date that the engine would not widen is cast at once.
    private Bound Uniform(Bound bound) =>
        !dialect.Has(Capability.MixesDatesWithTimestamps) && time.Type is { Family: not TypeFamily.Date } type
        && dialect.TypeOf(bound.Value)?.Family == TypeFamily.Date
            ? bound.Map(value => new Cast(value, type))
            : bound;

    /// <summary>The bound of a set operand that has none, beside operands that show the type of time.</summary>
    public Expr Absent => time.Type is null || dialect.Has(Capability.UnionsWiden) ? Make.Null : Null;

    private Definition Define(string name, Bound? bound) =>
        new(Column.Generated(name, bound is null ? time.Type : dialect.TypeOf(bound.Value)), bound?.Value ?? Null);

    // Away from any column, a parameter would be taken for text.
    private Seq<Bound> Typed(Bound? bound) =>
        bound is null
            ? []
            : [bound.Value is Parameter ? bound.Map(value => Make.Function("coalesce", value, Null)) : Uniform(bound)];

    private Expr Witness()
    {
        var samples = time
            .Tables.Where(table => table.FreeColumns.Count == 0 && !table.Input.IsTemporal)
            .Select(table =>
            {
                var bounds = Make.Function("coalesce", table.Begin.Value, table.End.Value);
                var sample = table.Input.Where(Never).Compute(new Definition(Column.Generated("instant"), bounds));
                return (Expr)new SubqueryPlan(SubqueryKind.Scalar, sample);
            })
            .Concat(
                new[] { time.From, time.To }
                    .Select(bound => bound?.Value)
                    .OfType<Expr>()
                    .Where(bound => bound is not Parameter)
                    .Select(bound => Make.If(Never, bound)))
            .ToSeq();
        return samples.Count switch { 0 => Make.Null, 1 => samples[0], _ => Make.Function("coalesce", samples) };
    }
}
