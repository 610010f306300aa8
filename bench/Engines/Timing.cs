namespace SeqSql.Bench.Engines;

/// <summary>Stands for a bag of rows: their number, and the sum of their hashes.</summary>
internal sealed record Digest(long Rows, string Hash);

/// <param name="Digest">Null if the query ran out of time or failed.</param>
internal sealed record Timing(TimeSpan Elapsed, Digest? Digest, bool HasFailed = false)
{
    public bool IsStopped => Digest is null && !HasFailed;

    public override string ToString() =>
        HasFailed ? "failed"
        : IsStopped ? $"> {Elapsed.TotalMilliseconds:N0}"
        : Elapsed.TotalMilliseconds < 10 ? $"{Elapsed.TotalMilliseconds:N1}"
        : $"{Elapsed.TotalMilliseconds:N0}";
}
