namespace SeqSql.Tests.Snapshots;

/// <summary>A script with one block, and the tables to run it on.</summary>
internal sealed record Trial(string Source, Dataset Data)
{
    public string? TimeFrom { get; init; }

    public string? TimeTo { get; init; }

    public IReadOnlyList<string> Aggregates { get; init; } = [];

    /// <summary>The same block in the engine's own spelling, where the engine cannot read the source's.</summary>
    public string? Equivalent { get; init; }

    /// <summary>The query that returns the block's rows, where the script stores them in a view or a table.</summary>
    public string? ReadBack { get; init; }

    public CompileOptions Options(string dialect, Variant variant) => new(dialect)
    {
        Schemas = variant.WithSchema ? [new SourceFile("schema.sql", Data.Schema)] : [],
        Optimize = variant.Optimize,
        TimeFrom = TimeFrom,
        TimeTo = TimeTo,
        Aggregates = Aggregates,
    };
}

/// <summary>One of the ways to compile a block, all of which must give the same rows.</summary>
internal sealed record Variant(bool Optimize, bool WithSchema)
{
    public static IReadOnlyList<Variant> All { get; } = [new(true, true), new(false, true), new(true, false), new(false, false)];

    public override string ToString() => $"{(Optimize ? "optimized" : "--no-optimize")}, {(WithSchema ? "with" : "no")} schema";
}
