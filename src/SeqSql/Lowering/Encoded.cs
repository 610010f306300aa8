using SeqSql.Algebra;
using SeqSql.Scalars;

namespace SeqSql.Lowering;

/// <summary>
/// A plain plan that encodes a temporal one. A row's period runs from the latest of the begins to the earliest of the ends,
/// so that a chain of joins only collects bounds.
/// </summary>
internal sealed record Encoded(Rel Rel, Seq<Bound> Begins, Seq<Bound> Ends)
{
    /// <summary>Rows with empty periods have not been dropped yet.</summary>
    public bool NeedsCheck { get; init; }

    /// <summary>The conditions that dropped our own helper rows, such as the gaps of a sweep.</summary>
    public Seq<Expr> Guards { get; init; }

    /// <summary>Null where no row has one.</summary>
    public Bound? Begin => Combine(Primitive.Latest, Begins);

    public Bound? End => Combine(Primitive.Earliest, Ends);

    /// <summary>
    /// True for the rows that exist at some instant. An engine may try an expression on others before it drops them.
    /// </summary>
    public Expr IsReal => Make.And([.. Guards, IsFilled]);

    public Expr IsFilled => (Begin, End) switch
    {
        (null, _) or (_, null) => Make.True,
        ({ IsNullable: false } begin, { IsNullable: false } end) => Make.Less(begin.Value, end.Value),
        var (begin, end) => Make.IsNotFalse(Make.Less(begin.Value, end.Value)),
    };

    /// <summary>The columns that must travel with the rows.</summary>
    public Seq<Column> Carried =>
        [.. Begins.Concat(Ends).Select(bound => bound.Value).Concat(Guards).SelectMany(expr => expr.Columns()).Distinct()];

    public Encoded Checked() => NeedsCheck ? this with { Rel = Rel.Where(IsFilled), NeedsCheck = false } : this;

    private static Bound? Combine(Primitive primitive, Seq<Bound> bounds) => bounds.Count switch
    {
        0 => null,
        1 => bounds[0],
        _ => new Bound(Make.Primitive(primitive, bounds.Map(bound => bound.Value)), bounds.All(bound => bound.IsNullable)),
    };
}

/// <summary>A plain plan whose rows have periods that are not empty, in two columns.</summary>
internal sealed record Periods(Rel Rel, Column Begin, Column End, bool OpenBegin, bool OpenEnd)
{
    public Seq<Column> Both => [Begin, End];

    public Seq<Column> Data => Rel.Output.Keep(column => column != Begin && column != End);

    public static implicit operator Encoded(Periods periods) =>
        new(periods.Rel, [new(periods.Begin, periods.OpenBegin)], [new(periods.End, periods.OpenEnd)]);

    /// <summary>Sorts by a time, with the begin that is no begin first.</summary>
    public SortKey ByTime(Expr time) => new(time, NullsFirst: OpenBegin ? true : null);

    /// <summary>Other rows, with fresh period columns that may be NULL where these may.</summary>
    public Periods Fresh() => this with { Begin = Begin.Copy(), End = End.Copy() };

    /// <summary>Drops helper rows, and remembers how.</summary>
    public Encoded Keeping(Expr condition) => (Encoded)(this with { Rel = Rel.Where(condition) }) with { Guards = [condition] };
}
