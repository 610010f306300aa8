using System.Globalization;

namespace SeqSql.Tests.Fuzzing;

/// <summary>Which trials a run makes. docs/testing.md lists the environment variables.</summary>
internal sealed record FuzzSettings(string Dialect, int Seed, int Count)
{
    public int First { get; init; }

    /// <summary>False checks each trial in one variant, in rotation, which is about three times as quick.</summary>
    public bool AllVariants { get; init; } = true;

    /// <summary>The run stops when it has shrunk this many faults.</summary>
    public int MostFaults { get; init; } = 5;

    /// <summary>Constructs to leave out, by the names that a report lists.</summary>
    public IReadOnlySet<string> Excluded { get; init; } = new HashSet<string>();

    public string? ReportPath { get; init; }

    /// <summary>The settings for one engine, or null if the environment names another.</summary>
    public static FuzzSettings? FromEnvironment(string dialect, int quickCount)
    {
        var isLong = Variable("COUNT") is not null;
        var isChosen = (Variable("ENGINE") ?? dialect) == dialect;
        return !isChosen ? null : new(dialect, Number("SEED", 1), Number("COUNT", quickCount))
        {
            First = Number("FIRST", 0),
            AllVariants = (Variable("VARIANTS") ?? (isLong ? "rotate" : "all")) == "all",
            MostFaults = Number("FAULTS", isLong ? 25 : 3),
            Excluded = Variable("WITHOUT")?.Split(',').Select(name => name.Trim()).Where(name => name != "").ToHashSet() ?? [],
            ReportPath = Repository.PathOf($"artifacts/fuzz-{dialect}.txt"),
        };
    }

    private static string? Variable(string name) => Environment.GetEnvironmentVariable($"SEQSQL_FUZZ_{name}");

    private static int Number(string name, int otherwise) =>
        Variable(name) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : otherwise;
}
