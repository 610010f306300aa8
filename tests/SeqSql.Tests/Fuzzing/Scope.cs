namespace SeqSql.Tests.Fuzzing;

internal enum Kind
{
    Integer,
    Text,
    Decimal,
    Float,
    Boolean,

    /// <summary>An array or an inexact float. It may be returned, but nothing may compute with it or sort by it.</summary>
    Opaque,

    /// <summary>Copies of a row's begin and end. Of two rows that overlap, each one's high is above the other's low.</summary>
    Low,
    High,
}

internal sealed record Column(string Name, Kind Kind);

/// <summary>A column, a grouping key, an aggregate or a window function that an expression may use.</summary>
/// <param name="FromSubquery">How a subquery refers to it, or null if it cannot.</param>
internal sealed record Value(string Sql, Kind Kind, string? FromSubquery = null)
{
    public bool IsOrdinary => Kind < Kind.Opaque;
}

/// <summary>What the generator may refer to at one place in a query.</summary>
/// <param name="Depth">How many more levels of queries may nest here.</param>
internal sealed record Scope(int Depth)
{
    public IReadOnlyList<Value> Local { get; init; } = [];

    public IReadOnlyList<Value> Outer { get; init; } = [];

    public IReadOnlyList<(string Name, IReadOnlyList<Column> Columns)> Ctes { get; init; } = [];

    public IEnumerable<Value> All => Local.Concat(Outer);

    public List<Value> Ordinary => [.. Local.Where(value => value.IsOrdinary)];

    public Scope Deeper => this with { Depth = Depth - 1 };

    /// <summary>The scope of a subquery, which sees this one's columns as outer ones.</summary>
    public Scope Inner => Deeper with
    {
        Local = [],
        Outer = [.. Local.Where(v => v.FromSubquery is not null).Select(v => v with { Sql = v.FromSubquery! }), .. Outer],
    };
}
