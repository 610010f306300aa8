using SeqSql.Tests.Snapshots;
using Xunit.Abstractions;

namespace SeqSql.Tests.Fuzzing;

public class RandomQueryTests(ITestOutputHelper output)
{
    [SkippableTheory]
    [InlineData("pg", 300)]
    [InlineData("duckdb", 120)]
    public void Random_queries_keep_the_rule(string dialect, int quickCount)
    {
        var settings = FuzzSettings.FromEnvironment(dialect, quickCount);
        Skip.If(settings is null, "SEQSQL_FUZZ_ENGINE names another engine.");
        using var oracle = new SnapshotOracle(dialect);
        var run = new FuzzRun(settings, oracle);
        run.Run();

        output.WriteLine(run.Summary);
        if (run.Faults is [var first, ..])
        {
            Assert.Fail($"{run.Summary}\nAll {run.Faults.Count} faults are in {settings.ReportPath}. The first:\n{first.Report}");
        }

        var (checks, compared) = (run.Outcomes.Values.Sum(), run.Outcomes.GetValueOrDefault(Outcome.Agrees));
        Assert.True(checks < 100 || compared > 0.75 * checks, $"Too few results were compared: {run.Summary}");
    }
}
