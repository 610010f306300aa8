using System.Text.RegularExpressions;
using SeqSql.Diagnostics;
using SeqSql.Engines.Reporting;
using SeqSql.Engines.Values;

namespace SeqSql.Engines.Formats;

/// <summary>A result on its way to a format.</summary>
/// <param name="IsSorted">The query has its own <c>ORDER BY</c>.</param>
internal sealed partial record Listing(ResultSet Result, PeriodColumns? Period, bool IsSorted)
{
    public Seq<ResultColumn> Columns => Result.Columns;

    /// <summary>The positions of the columns outside the period.</summary>
    public Seq<int> Values => [.. Enumerable.Range(0, Columns.Count).Where(at => Period?.Holds(at) != true)];

    /// <summary>The numbers that measure something. The other values, ids among them, say what a row is about.</summary>
    public Seq<int> Measures => Values.Keep(at => Columns[at].IsNumber && !IdName().IsMatch(Columns[at].Name));

    public PeriodColumns RequirePeriod() => Period ?? throw new ProblemException(
        Code.NoResultPeriod, "the result has no period to draw",
        "Keep the period columns in the result, or pass --format table.");

    /// <summary>Unless the query chose an order, puts the rows about one thing together and in order of time.</summary>
    public IEnumerable<string?[]> ForReading(IEnumerable<string?[]> rows)
    {
        if (IsSorted || Period is null)
        {
            return rows;
        }

        IOrderedEnumerable<string?[]> ThenBy(IOrderedEnumerable<string?[]> sorted, int at) => Columns[at].IsNumber
            ? sorted.ThenBy(row => Number(row[at]))
            : sorted.ThenBy(row => row[at], StringComparer.Ordinal);
        var byThing = Values.Except(Measures).Aggregate(rows.OrderBy(_ => 0), ThenBy);
        return Measures.Aggregate(byThing.ThenBy(row => Period.Of(row).From), ThenBy);
    }

    private static double Number(string? text) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : double.MaxValue;

    [GeneratedRegex(@"(^|_)(id|no|nr|key|code|number)\z", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex IdName();
}
