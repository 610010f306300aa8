using System.Collections.Concurrent;
using SeqSql.Tests.Fuzzing;
using SeqSql.Tests.Goldens;
using SeqSql.Tests.Snapshots;

namespace SeqSql.Tests.Dialects;

/// <summary>The SQL that the checkers read.</summary>
internal static class Emitted
{
    private static readonly ConcurrentDictionary<string, List<(string, string)>> Compiled = [];

    /// <summary>Every golden query that the dialect compiles.</summary>
    public static List<(string Name, string Sql)> Goldens(string dialect) => Compiled.GetOrAdd(dialect, _ =>
    [
        .. from name in Repository.SqlFiles("tests/golden/queries")
           let input = new GoldenInput("queries", name)
           where input.IsFor(dialect)
           let sql = input.Compile(dialect).Sql
           where sql is not null
           select (name, sql),
    ]);

    /// <summary>Seeded random queries that the dialect compiles, in each of the four ways in turn.</summary>
    public static List<(string Name, string Sql)> Random(string dialect, int count) =>
    [
        .. from index in Enumerable.Range(0, count)
           let trial = RandomTrial.Generate("duckdb", seed: 4, index, new HashSet<string>()).Trial
           let attempt = new Attempt(dialect, trial, Variant.All[index % Variant.All.Count])
           let result = Compiler.Compile(new SourceFile("query.sql", attempt.Source), attempt.Options)
           where IsClean(result)
           select ($"random {index}", result.Sql!),
    ];

    public static CompileResult Compile(string dialect, string source, string schema = "") => Compiler.Compile(
        new SourceFile("query.sql", source), new CompileOptions(dialect) { Schemas = [new SourceFile("schema.sql", schema)] });

    /// <summary>The SQL on one line, for a source that must compile.</summary>
    public static string Line(string dialect, string source, string schema = "")
    {
        var result = Compile(dialect, source, schema);
        Assert.True(result.Sql is not null, DiagnosticText.Of(result.Diagnostics));
        return string.Join(' ', result.Sql.Split('\n', StringSplitOptions.TrimEntries)).Replace("( ", "(").Replace(" )", ")");
    }

    public static void AssertNone(IEnumerable<(string Name, string Sql)> scripts, Func<string, string?> fault)
    {
        var faults = scripts.Select(script => (script.Name, script.Sql, Fault: fault(script.Sql)))
            .Where(item => item.Fault is not null).ToList();
        Assert.True(faults.Count == 0,
            string.Concat(faults.Select(item => $"{item.Name}: {item.Fault}\n")) + faults.FirstOrDefault().Sql);
    }

    private static bool IsClean(CompileResult result)
    {
        Assert.DoesNotContain(result.Diagnostics, diagnostic => diagnostic.Code == "SEQ5001");
        return result.Sql is not null && result.Diagnostics.All(diagnostic => diagnostic.Code != "SEQ4101");
    }
}
