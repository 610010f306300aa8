using SeqSql.Engines.Databases;
using SeqSql.Engines.Values;
using SeqSql.Scalars;
using SeqSql.Syntax;

namespace SeqSql.Engines.Verifying;

/// <summary>A row's period as SQL, straight from the definition of each form of time clause.</summary>
/// <param name="End">Exclusive.</param>
/// <param name="Exists">False for a row whose range is NULL or empty.</param>
internal sealed record PeriodSql(string Begin, string End, string Exists = "TRUE")
{
    public string IsEmpty => $"(NOT ({Exists}) OR coalesce({Begin} >= {End}, FALSE))";

    public static PeriodSql Of(PeriodSyntax period, ResultColumn begin, ResultColumn end)
    {
        var (first, last) = (SqlText.Name(begin.Name), SqlText.Name(end.Name));
        if (end.Type.Family == TypeFamily.Range)
        {
            return new PeriodSql($"lower({first})", $"upper({first})", $"coalesce(NOT isempty({first}), FALSE)");
        }

        if (period is not ColumnPairSyntax { IsInclusive: true } pair)
        {
            return new PeriodSql(first, last);
        }

        var step = end.Type.Family == TypeFamily.Date ? "1" : $"INTERVAL '1 {pair.Unit ?? "DAY"}'";
        return new PeriodSql(first, end.IsTime
            ? $"CASE WHEN {last} >= DATE '9999-12-31' THEN {last} ELSE {last} + {step} END"
            : $"CAST({last} AS DECIMAL(38, 0)) + 1");
    }

    /// <param name="instant">An expression, or null for an instant before every bound.</param>
    public string ValidAt(string? instant) => instant is null
        ? $"{Exists} AND {Begin} IS NULL"
        : $"{Exists} AND {instant} IS NOT NULL AND ({Begin} IS NULL OR {Begin} <= {instant})"
            + $" AND ({End} IS NULL OR {instant} < {End})";
}
