using System.Globalization;
using System.Text.RegularExpressions;

namespace SeqSql.Tests.Scripts;

/// <summary>Mutates the scripts of the other tests. <c>SEQSQL_SCRIPT_MUTATIONS</c> makes the run longer.</summary>
public partial class ScriptFuzzTests
{
    private static readonly string[] Rules = ["pg", "mssql", "oracle", "teradata"];

    private static readonly string[] Pieces =
    [
        "(", ")", ";", ",", ".", "'", "\"", "[", "]", "$$", "/*", "*/", "--", "\\", "\nGO\n", "\n/\n", "\r", "\u00A0", "“",
        "\uD83D", "q'", "§",
        "SEQ VT", "WITH", "AS", "UNION", "ORDER BY a", "CREATE TABLE x", "ALTER TABLE t", "DROP", "CONSTRAINT", "PERIOD FOR",
        "END",
    ];

    [Fact]
    public void No_script_causes_an_internal_error_or_loses_its_text()
    {
        var seeds = Seeds().Select(text => Parts().Split(text).Where(part => part != "").ToList()).ToList();
        var count =
            int.Parse(Environment.GetEnvironmentVariable("SEQSQL_SCRIPT_MUTATIONS") ?? "2000", CultureInfo.InvariantCulture);
        var (random, compiled, refused) = (new Random(6), 0, 0);
        var faults = new List<string>();
        for (var i = 0; i < count; i++)
        {
            var text = Mutate(seeds, random);
            var rules = Rules[i % Rules.Length];
            var result = Script.Sketch(text, rules, new CompileOptions(rules) { Emit = (EmitKind)random.Next(3) });
            var shown = $"{rules}: {text}\n{string.Join('\n', result.Diagnostics)}";
            if (!IsSound(result, text.Replace("§", Script.Block)))
            {
                faults.Add(shown);
            }

            (compiled, refused) =
                (compiled + (result.Sql?.Contains("AS (…)") == true ? 1 : 0), refused + (result.Sql is null ? 1 : 0));
        }

        Assert.True(faults.Count == 0, string.Join("\n\n", faults.OrderBy(fault => fault.Length).Take(10)));
        Assert.True(compiled > count / 20 && refused > count / 20, $"{compiled} compiled and {refused} refused");
    }

    private static bool IsSound(CompileResult result, string source) =>
        result.Diagnostics.All(
            found => found.Code != "SEQ5001" && found.Length >= 0 && found.Start + found.Length <= source.Length)
        && result.Sql is null == result.Diagnostics.Any(found => found.Severity == Severity.Error)
        && (result.Sql is null || result.Sql.Contains("AS (…)") || result.Sql == source);

    private static IEnumerable<string> Seeds() =>
        (from type in new[] { typeof(StepPlacementTests), typeof(DeclarationTests), typeof(PassThroughTests) }
         from method in type.GetMethods().OrderBy(method => method.Name, StringComparer.Ordinal)
         from data in method.GetCustomAttributes(typeof(InlineDataAttribute), false).Cast<InlineDataAttribute>()
         select (string)data.GetData(method).Single()[0])
        .Concat(PassThroughTests.Samples.Select(row => row[1] + "\n§"))
        .Where(text => text.Contains(' '));

    private static string Mutate(List<List<string>> seeds, Random random)
    {
        T Pick<T>(IReadOnlyList<T> items) => items[random.Next(items.Count)];
        var parts = Pick(seeds).ToList();
        for (var edits = random.Next(1, 4); edits > 0 && parts.Count > 0; edits--)
        {
            var at = random.Next(parts.Count);
            var removed = random.Next(5) switch { 0 => parts.Count - at, 1 or 2 => 1, _ => 0 };
            parts.RemoveRange(at, removed);
            parts.InsertRange(at, random.Next(4) switch
            {
                0 => [],
                1 => Pick(seeds).Skip(random.Next(12)).Take(random.Next(30)),
                _ => [" ", Pick(Pieces), " "],
            });
        }

        return string.Concat(parts);
    }

    [GeneratedRegex(@"(\W)")]
    private static partial Regex Parts();
}
