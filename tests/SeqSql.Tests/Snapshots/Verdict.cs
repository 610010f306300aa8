namespace SeqSql.Tests.Snapshots;

/// <summary>From the best to the worst.</summary>
internal enum Outcome
{
    /// <summary>The compiled SQL returned the expected rows.</summary>
    Agrees,

    /// <summary>The plain query fails at some instant, so the compiled SQL may fail too.</summary>
    PlainFails,

    /// <summary>With no schema, the compiler asked for one.</summary>
    NeedsSchema,

    /// <summary>The dialect or its stand-in lacks a construct.</summary>
    Lacking,

    /// <summary>The engine does not accept the plain query, so the trial says nothing.</summary>
    PlainRejected,

    Refused,
    CompilerCrash,
    EngineError,
    TooSlow,
    WrongColumns,
    WrongRows,
}

/// <param name="Summary">One line that tells this fault from others.</param>
/// <param name="Report">Everything that is needed to reproduce it.</param>
internal sealed record Verdict(Outcome Outcome, Variant Variant, string Summary = "", string Report = "")
{
    public bool IsFault => Outcome > Outcome.PlainRejected;

    public override string ToString() => $"{Variant}: {Outcome}";
}
