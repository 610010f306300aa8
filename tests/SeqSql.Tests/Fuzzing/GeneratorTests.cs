using System.Data.Common;
using SeqSql.Tests.Snapshots;
using Xunit.Abstractions;

namespace SeqSql.Tests.Fuzzing;

/// <summary>Checks that the generator is worth running.</summary>
public class GeneratorTests(ITestOutputHelper output)
{
    private static readonly HashSet<string> Nothing = [];

    [Theory]
    [InlineData("pg")]
    [InlineData("duckdb")]
    public void Two_thousand_trials_use_every_construct(string dialect)
    {
        var records = Trials(dialect, 2000).Select(trial => trial.Choices).ToList();
        Assert.Empty(records.SelectMany(choices => choices.Offered).Except(records.SelectMany(choices => choices.Taken)));
    }

    [Fact]
    public void A_seed_and_a_replay_give_the_same_trial_again()
    {
        Assert.Equal(Trials("pg", 50).Select(each => each.Trial), Trials("pg", 50).Select(each => each.Trial));
        Assert.All(Trials("pg", 50), each =>
            Assert.Equal(each.Trial, RandomTrial.Replay("pg", each.Choices.Record, Nothing).Trial));
    }

    [SkippableTheory]
    [InlineData("pg")]
    [InlineData("duckdb")]
    public void The_engine_runs_the_plain_queries_and_most_have_rows(string dialect)
    {
        const int Count = 100;
        using var oracle = new SnapshotOracle(dialect);
        var (withRows, errors) = (0, new List<string>());
        foreach (var generated in Trials(dialect, Count))
        {
            try
            {
                withRows += oracle.PlainHistory(generated.Trial).Facts.Count > 0 ? 1 : 0;
            }
            catch (DbException error)
            {
                errors.Add($"{error.Message}\n{generated.Trial.Source}");
            }
        }

        output.WriteLine($"{withRows} of {Count} have rows, and {errors.Count} fail.");
        Assert.True(errors.Count <= 0.05 * Count, string.Join('\n', errors.Take(5)));
        Assert.True(withRows >= 0.5 * Count, $"Only {withRows} of {Count} have rows.");
    }

    [SkippableFact]
    public void A_broken_rule_is_caught_and_shrunk()
    {
        // This compiler forgets multiplicities in a difference.
        using var oracle = new SnapshotOracle("pg", (source, options) => Compiler.Compile(
            source with { Text = source.Text.Replace("EXCEPT ALL", "EXCEPT", StringComparison.Ordinal) }, options));
        var run = new FuzzRun(new FuzzSettings("pg", Seed: 1, Count: 2000) { AllVariants = false, MostFaults = 1 }, oracle);
        run.Run();

        var (smallest, report) = Assert.Single(run.Faults);
        output.WriteLine(report);
        Assert.Contains("EXCEPT ALL", smallest.Trial.Source, StringComparison.Ordinal);
        Assert.True(smallest.Trial.Source.Length < 250 && smallest.TablesRead.Rows.Count('\n') < 8, report);
    }

    private static IEnumerable<RandomTrial> Trials(string dialect, int count) =>
        Enumerable.Range(0, count).Select(index => RandomTrial.Generate(dialect, seed: 1, index, Nothing));
}
