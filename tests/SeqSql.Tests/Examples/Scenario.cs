using System.Data.Common;
using SeqSql.Tests.Databases;
using SeqSql.Tests.Snapshots;

namespace SeqSql.Tests.Examples;

/// <summary>Tables on one engine, for tests that spell out the rows that every variant of a script must return.</summary>
internal sealed class Scenario : IDisposable
{
    private readonly Dataset data;

    public Scenario(string dialect, string schema, string rows)
    {
        data = new Dataset(schema, rows);
        Database = Database.Open(dialect);
        Database.Execute(data.Script);
    }

    public static TheoryData<string> Engines => [.. Database.Dialects];

    public Database Database { get; }

    /// <param name="expected">One row a line, in any order. Runs of spaces count as one.</param>
    public void Returns(string script, string expected, params object[] parameters) =>
        Compare(script, [.. Lines(expected).Order(StringComparer.Ordinal)], sql => Database.Query(sql, parameters).SortedLines);

    public void ReturnsInOrder(string script, string expected) =>
        Compare(script, Lines(expected), sql => Database.Query(sql).Lines);

    /// <summary>Runs a script that stores its rows, reads them with a plain query, and rolls back.</summary>
    public void Stores(string script, string readBack, string expected) =>
        Compare(script, [.. Lines(expected).Order(StringComparer.Ordinal)], sql =>
        {
            Database.Execute($"BEGIN; {sql}");
            var lines = Database.Query(readBack).SortedLines;
            Database.Execute("ROLLBACK");
            return lines;
        });

    public void FailsOnItsData(string script)
    {
        foreach (var (variant, sql) in Compile(script))
        {
            var error = Record.Exception(() => Database.Query(sql));
            Assert.True(
                error is DbException engine && Database.IsDataError(engine), $"{variant}: {error?.Message ?? "no error"}\n{sql}");
        }
    }

    public void Dispose() => Database.Dispose();

    private static List<string> Lines(string text) =>
        [.. text.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => string.Join(' ', line.Split(' ', StringSplitOptions.RemoveEmptyEntries)))];

    private void Compare(string script, List<string> expected, Func<string, IReadOnlyList<string>> run)
    {
        foreach (var (variant, sql) in Compile(script))
        {
            IReadOnlyList<string> actual;
            try
            {
                actual = run(sql);
            }
            catch (DbException error)
            {
                actual = [error.Message];
            }

            Assert.True(expected.SequenceEqual(actual), $"""
                -- Actual on {Database.Dialect}, {variant}:
                {string.Join('\n', actual)}
                -- Expected:
                {string.Join('\n', expected)}
                -- Source:
                {script}
                -- Tables:
                {data.Schema}
                {data.Rows}
                -- Emitted SQL:
                {sql}
                """);
        }
    }

    private IEnumerable<(Variant Variant, string Sql)> Compile(string script) => Variant.All.Select(variant =>
    {
        var options = new Trial(script, data).Options(Database.Dialect, variant);
        var result = Compiler.Compile(new SourceFile("query.sql", script), options);
        Assert.True(result.Sql is not null, $"Refused, {variant}:\n{DiagnosticText.Of(result.Diagnostics)}");
        return (variant, result.Sql);
    });
}
