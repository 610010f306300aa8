using System.Text.RegularExpressions;

namespace SeqSql.Tests.Snapshots;

/// <param name="Schema"><c>CREATE TABLE</c> statements as the compiler reads them, with <c>PERIOD FOR</c>.</param>
/// <param name="Rows">A script that fills the tables.</param>
internal sealed partial record Dataset(string Schema, string Rows)
{
    /// <summary>The script for an engine, which knows no <c>PERIOD FOR</c>.</summary>
    public string Script => $"{PeriodClause().Replace(Schema, "")}\n{Rows}";

    /// <summary>Reads schema.sql and rows.sql, then schema.DIALECT.sql and rows.DIALECT.sql if they exist.</summary>
    public static Dataset Read(string folder, string dialect)
    {
        return new Dataset(Both("schema"), Both("rows"));

        string Both(string name) => string.Concat(new[] { $"{name}.sql", $"{name}.{dialect}.sql" }
            .Select(file => Repository.PathOf($"{folder}/{file}"))
            .Where(File.Exists)
            .Select(File.ReadAllText));
    }

    /// <summary>Each table's name, and its declared period as <c>begin, end</c> or null.</summary>
    public Dictionary<string, string?> Tables() => CreateTable().Matches(Schema).ToDictionary(
        table => table.Groups[1].Value,
        table => PeriodClause().Match(table.Value) is { Success: true } period ? period.Groups[1].Value : null,
        StringComparer.OrdinalIgnoreCase);

    [GeneratedRegex("""CREATE TABLE (\w+|"[^"]+")[^;]*""")]
    private static partial Regex CreateTable();

    [GeneratedRegex(@",\s*PERIOD FOR \w+ \(([^)]*)\)")]
    private static partial Regex PeriodClause();
}
