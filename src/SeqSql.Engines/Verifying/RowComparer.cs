using SeqSql.Engines.Values;
using SeqSql.Scalars;

namespace SeqSql.Engines.Verifying;

/// <summary>The rows of two bags that have no partner in the other.</summary>
internal sealed record Difference(List<string?[]> Missing, List<string?[]> Extra)
{
    public bool IsNone => Missing.Count == 0 && Extra.Count == 0;
}

/// <summary>Compares bags of rows in their text form. 1.0 equals 1.00, and floats may differ in their last digits.</summary>
internal sealed class RowComparer(Seq<ResultColumn> expected, Seq<ResultColumn> actual)
{
    // A sum that should cancel out leaves a remainder that no relative tolerance covers.
    private const double NearZero = 1e-12;

    private readonly Seq<bool> isNumber = [.. expected.Zip(actual, (left, right) => left.IsNumber && right.IsNumber)];
    private readonly Seq<double> tolerances =
        [.. expected.Zip(actual, (left, right) => Math.Max(Tolerance(left.Type), Tolerance(right.Type)))];

    public bool IsFloat(int column) => tolerances[column] > 0;

    public string Key(string?[] row) => Key(row, _ => true);

    public Difference Compare(IEnumerable<string?[]> expectedRows, IEnumerable<string?[]> actualRows)
    {
        var exact = Subtract(new Difference([.. expectedRows], [.. actualRows]), Key, (_, _) => true);
        return exact.IsNone || !tolerances.Any(tolerance => tolerance > 0)
            ? exact
            : Subtract(exact, row => Key(row, at => !IsFloat(at)), AreClose);
    }

    /// <summary>Whether the rows pair up when only their floats count.</summary>
    public bool FloatsAgree(Difference difference) => Subtract(difference, _ => "", AreClose).IsNone;

    private static double Tolerance(SqlType type) =>
        type.Family != TypeFamily.Float ? 0 : type.Name is "real" or "float4" or "float" ? 1e-5 : 1e-9;

    private static Difference Subtract(Difference bags, Func<string?[], string> key, Func<string?[], string?[], bool> arePartners)
    {
        var unpaired = bags.Extra.GroupBy(key).ToDictionary(group => group.Key, group => group.ToList());
        var missing = new List<string?[]>();
        foreach (var row in bags.Missing)
        {
            if (unpaired.TryGetValue(key(row), out var candidates)
                && candidates.FindLastIndex(other => arePartners(row, other)) is >= 0 and var at)
            {
                candidates.RemoveAt(at);
            }
            else
            {
                missing.Add(row);
            }
        }

        return new Difference(missing, [.. unpaired.Values.SelectMany(rows => rows)]);
    }

    private static string Trimmed(string number) =>
        number.Contains('.') && !number.Contains('e') ? number.TrimEnd('0').TrimEnd('.') : number;

    private static bool AreClose(string? left, string? right, double tolerance) =>
        double.TryParse(left, CultureInfo.InvariantCulture, out var x)
        && double.TryParse(right, CultureInfo.InvariantCulture, out var y)
        && double.IsFinite(x - y) && Math.Abs(x - y) <= Math.Max(NearZero, tolerance * Math.Max(Math.Abs(x), Math.Abs(y)));

    private bool AreClose(string?[] left, string?[] right) => Enumerable.Range(0, tolerances.Count).Where(IsFloat)
        .All(at => left[at] == right[at] || AreClose(left[at], right[at], tolerances[at]));

    private string Key(string?[] row, Func<int, bool> counts) => string.Concat(Enumerable.Range(0, isNumber.Count).Where(counts)
        .Select(at => isNumber[at] && row[at] is { } number ? Trimmed(number) : row[at])
        .Select(value => value is null ? "-" : $"{value.Length}:{value}"));
}
