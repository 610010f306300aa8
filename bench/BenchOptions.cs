using System.CommandLine;

namespace SeqSql.Bench;

internal static class BenchOptions
{
    public static readonly Option<double> Scale =
        Positive("--scale", 0.01, "The share of the full size, at which there are 3M salaries and 6M line items.");

    public static readonly Option<double> Timeout =
        Positive("--timeout", 1.0, "Seconds for the literal and the plain query. The optimized plan gets five times as long.");

    public static readonly Option<int> Runs = Positive("--runs", 1, "Each figure is the best of this many runs.");

    public static readonly Option<int> Seed = new("--seed") { Description = "Chooses the data.", DefaultValueFactory = _ => 1 };

    public static readonly Option<int?> Threads = new("--threads") { Description = "For DuckDB, in place of one for each core." };

    public static readonly Option<string> Only = new("--only")
    {
        Description = "The starts of names, with commas: compiler, employees, tpch/q1, stress/many-groups and so on.",
    };

    public static readonly Option<string> Engine =
        new Option<string>("--engine") { Description = "Leaves out the other engine." }.AcceptOnlyFromAmong("pg", "duckdb");

    public static readonly Option<FileInfo> Command =
        new Option<FileInfo>("--command") { Description = "The installed seqsql, to time the compiler." }.AcceptExistingOnly();

    public static readonly Option<string> Output = new("--output")
    {
        Description = "The folder for results.md and results.svg.",
        DefaultValueFactory = _ => "artifacts/bench",
    };

    public static RootCommand Root() =>
        new("Times the generated SQL and the compiler.") { Scale, Timeout, Runs, Seed, Threads, Only, Engine, Command, Output };

    private static Option<T> Positive<T>(string name, T standard, string description)
        where T : System.Numerics.INumber<T>
    {
        return new Option<T>(name)
        {
            Description = description,
            DefaultValueFactory = _ => standard,
            CustomParser = given =>
            {
                if (!T.TryParse(given.Tokens[0].Value, null, out var value) || !T.IsFinite(value) || value <= T.Zero)
                {
                    given.AddError($"{name} takes a number above zero.");
                }

                return value;
            },
        };
    }
}
