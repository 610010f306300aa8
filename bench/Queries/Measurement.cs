using SeqSql.Bench.Engines;

namespace SeqSql.Bench.Queries;

/// <summary>One query on one engine.</summary>
/// <param name="Literal">The plan of <c>--no-optimize</c>.</param>
/// <param name="WithDefaults">The optimized plan under the engine's default settings, where the others change those.</param>
internal sealed record Measurement(
    Workload Workload, Query Query, string Engine, Timing Optimized, Timing Literal, Timing Plain, Timing? WithDefaults)
{
    public Agreement Agreement { get; init; }

    /// <summary>Null if nothing is wrong. Running out of time is a figure like any other.</summary>
    public string? Fault => Agreement switch
    {
        _ when new[] { Optimized, Literal, Plain, WithDefaults }.Any(timing => timing is { HasFailed: true }) => "a query failed",
        Agreement.Differ => "the rows differ",
        Agreement.Unchecked => "the rows could not be compared",
        _ => null,
    };
}

internal enum Agreement
{
    Unchecked,
    Same,

    /// <summary>A plan ran out of time, so the two were compared on <see cref="Workload.Sample"/>.</summary>
    SameOnSample,
    Differ,
}
