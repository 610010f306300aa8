namespace SeqSql;

/// <param name="Dialect">The target: <c>pg</c> or <c>duckdb</c>, or one of their other names.</param>
public sealed record CompileOptions(string Dialect)
{
    /// <summary>Scripts whose <c>CREATE TABLE</c> statements give columns, types, keys and periods.</summary>
    public IReadOnlyList<SourceFile> Schemas { get; init; } = [];

    /// <summary>Where time starts for blocks that do not say: an integer, an ISO date or timestamp, or a typed literal.</summary>
    public string? TimeFrom { get; init; }

    /// <summary>Where time ends for blocks that do not say.</summary>
    public string? TimeTo { get; init; }

    /// <summary>False emits the paper's rewriting literally.</summary>
    public bool Optimize { get; init; } = true;

    /// <summary>The names of the user's own aggregate functions.</summary>
    public IReadOnlyList<string> Aggregates { get; init; } = [];
}
