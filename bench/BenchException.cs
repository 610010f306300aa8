namespace SeqSql.Bench;

/// <summary>Something that keeps the benchmark from going on, in words for its user.</summary>
internal sealed class BenchException(string message) : Exception(message);
