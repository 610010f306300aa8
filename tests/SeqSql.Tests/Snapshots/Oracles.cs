namespace SeqSql.Tests.Snapshots;

/// <summary>A class fixture that keeps one oracle for each engine, so that a class's tests load their tables once.</summary>
public sealed class Oracles : IDisposable
{
    private readonly Dictionary<string, SnapshotOracle> opened = [];

    internal SnapshotOracle this[string dialect] =>
        opened.TryGetValue(dialect, out var oracle) ? oracle : opened[dialect] = new SnapshotOracle(dialect);

    public void Dispose() => opened.Values.ToList().ForEach(oracle => oracle.Dispose());
}
