using System.Globalization;
using System.Text.RegularExpressions;
using SeqSql.Tests.Databases;

namespace SeqSql.Tests.Snapshots;

/// <summary>Compares what the compiled SQL returned with the history of the plain query.</summary>
/// <param name="period">The result's period, or null under <c>AS OF</c>.</param>
internal sealed partial class ResultComparison(History history, PeriodClause? period, ResultSet actual)
{
    private int Width => history.Columns.Count;

    public List<string> ExpectedLines => period is null
        ? [.. history.Facts.Select(fact => ResultSet.Line(Rounded(fact.Values))).Order(StringComparer.Ordinal)]
        : Encode(history.Facts);

    /// <summary>What is wrong with the names or the types of the columns, or null.</summary>
    public string? ColumnFault(bool checkTypes)
    {
        var periodColumns = period?.Columns ?? [];
        if (actual.Columns.Count != Width + periodColumns.Count)
        {
            return $"{actual.Columns.Count} columns in place of {Width + periodColumns.Count}";
        }

        foreach (var (expected, found) in history.Columns.Zip(actual.Columns))
        {
            // DuckDB names an expression after its own rendering of it, such as (a + 1), which no query can rely on.
            if (expected.Name != found.Name && !ExpressionName().IsMatch(expected.Name))
            {
                return $"the column {expected.Name} is named {found.Name}";
            }

            if (checkTypes && expected.Type != found.Type)
            {
                return $"the column {expected.Name} has the type {found.Type} in place of {expected.Type}";
            }
        }

        foreach (var (name, found) in periodColumns.Zip(actual.Columns.Skip(Width)))
        {
            if (!PeriodClause.Names(name, found))
            {
                return $"the period column {name} is named {found.Name}";
            }

            if (checkTypes && !period!.IsRange && history.TimeType is { } type && type != found.Type)
            {
                return $"the period has the type {found.Type} in place of {type}";
            }
        }

        return null;
    }

    /// <summary>What is wrong with the rows, or null.</summary>
    public string? RowFault()
    {
        const string Differ = "the rows differ";
        if (period is null)
        {
            var lines = actual.Rows.Select(row => ResultSet.Line(Rounded(row))).Order(StringComparer.Ordinal);
            return lines.SequenceEqual(ExpectedLines) ? null : Differ;
        }

        // Rounding can make neighbours equal, so the snapshots are compared rounded and the encoding is checked exactly.
        var facts = actual.Rows.Select(Decode).ToList();
        return facts.Any(fact => fact.First < 0 || fact.First >= fact.End) ? "a period is empty or has a bound that no input has"
            : !Encode(facts).SequenceEqual(ExpectedLines) ? Differ
            : !history.Lines(facts).SequenceEqual(history.Lines(History.Coalesce(facts))) ? "the rows are not coalesced"
            : null;
    }

    private static string? Round(string? value, string type)
    {
        if (type is "double" or "double precision" or "real" or "float")
        {
            // The offset moves the rounding boundary off the short binary fractions that test data produces.
            return double.TryParse(value, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
                ? ResultSet.Number(Math.Round(number + 1.234e-8, 6).ToString("F6", CultureInfo.InvariantCulture))
                : value;
        }

        // How many digits a quotient gets depends on whether its operand was spelled 1.0 or 1.00.
        return type == "numeric" && decimal.TryParse(value, CultureInfo.InvariantCulture, out var exact)
            ? ResultSet.Number(Math.Round(exact, 14).ToString(CultureInfo.InvariantCulture))
            : value;
    }

    [GeneratedRegex(@"[(']|^\d")]
    private static partial Regex ExpressionName();

    [GeneratedRegex("""^(?:\(|\["?(?<lower>[^",]+)"?),(?:"?(?<upper>[^",]+)"?)?\)$""")]
    private static partial Regex HalfOpenRange();

    private string?[] Rounded(string?[] values) => [.. values.Zip(history.Columns, (value, column) => Round(value, column.Type))];

    private List<string> Encode(IEnumerable<Fact> facts) =>
        history.Lines(History.Coalesce(facts.Select(fact => fact with { Values = Rounded(fact.Values) })));

    private Fact Decode(string?[] row)
    {
        var (begin, end) = (row[Width], row[^1]);
        if (period!.IsRange)
        {
            var range = HalfOpenRange().Match(begin ?? "");
            (begin, end) = (Bound("lower"), Bound("upper"));

            string? Bound(string name) =>
                !range.Success ? "malformed" : range.Groups[name] is { Success: true } bound ? bound.Value : null;
        }

        return new Fact(
            row[..Width], history.Begins.IndexOf(History.Instant(begin)), history.Ends.LastIndexOf(History.Instant(end)));
    }
}
