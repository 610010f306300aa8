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
        Assert.True(
            run.Faults.Count == 0,
            $"{run.Summary}\nAll {run.Faults.Count} faults are in {settings.ReportPath}. The first:\n{run.Faults.FirstOrDefault().Report}");
        var checks = run.Outcomes.Values.Sum();
        Assert.True(checks < 100 || run.Outcomes.GetValueOrDefault(Outcome.Agrees) > 0.75 * checks, $"Too few rows compared: {run.Summary}");
    }
}
