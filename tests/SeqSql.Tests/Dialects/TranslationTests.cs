using SeqSql.Tests.Snapshots;
using Xunit.Abstractions;

namespace SeqSql.Tests.Dialects;

/// <summary>Runs the very text of the goldens, through a translator that shares nothing with the compiler.</summary>
public class TranslationTests(Checkers checkers, ITestOutputHelper output) : IClassFixture<Checkers>
{
    /// <param name="engine">One that can sort NULLs as the target does.</param>
    /// <param name="untranslated">The goldens that the translator fails on, or that mean something else on the target.</param>
    [SkippableTheory]
    [InlineData("mssql", "duckdb", "aggregate_percentiles select_expressions time_inclusive")]
    [InlineData("oracle", "pg", "aggregate_listagg aggregate_sum_keeps_type limit_top time_inclusive")]
    [InlineData("teradata", "duckdb", "")]
    public void The_emitted_text_keeps_the_rule(string target, string engine, string untranslated)
    {
        using var oracle = new SnapshotOracle(engine) { StandIn = new TextStandIn(target, engine, checkers) };
        var verdicts = PlanTests.GoldenVerdicts(oracle, engine, input => input.Variants.Take(1));
        output.WriteLine(PlanTests.Summary(verdicts));
        var faults = verdicts.FindAll(item => item.Verdict.IsFault && !untranslated.Split(' ').Contains(item.Name));
        Assert.True(faults.Count == 0, PlanTests.Summary(verdicts) + faults.FirstOrDefault().Verdict?.Report);
        Assert.True(
            verdicts.Count(item => item.Verdict.Outcome == Outcome.Agrees) > 0.8 * verdicts.Count, PlanTests.Summary(verdicts));
    }
}
