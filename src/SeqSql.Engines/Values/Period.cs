using SeqSql.Diagnostics;
using SeqSql.Engines.Reporting;

namespace SeqSql.Engines.Values;

/// <summary>The instants [Begin, End). A null bound is none.</summary>
internal readonly record struct Period(Instant? Begin, Instant? End)
{
    public decimal From => Begin?.Position ?? decimal.MinValue;

    public decimal To => End?.Position ?? decimal.MaxValue;

    public bool IsEmpty => From >= To;

    public static Period Parse(string? begin, string? end) => new(Bound(begin), Bound(end));

    public static Instant? Bound(string? text) => text is null ? null : Instant.Parse(text)
        ?? throw new ProblemException(
            Code.NoResultPeriod, $"'{text}' is no date, timestamp or number, so it cannot bound a period");

    public bool Contains(decimal position) => From <= position && position < To;

    public override string ToString() => $"[{Begin?.Text ?? "NULL"}, {End?.Text ?? "NULL"})";
}
