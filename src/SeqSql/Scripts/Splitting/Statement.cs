namespace SeqSql.Scripts.Splitting;

internal enum Ending
{
    /// <summary>The text ends, or the next statement simply starts.</summary>
    None,
    Semicolon,

    /// <summary><c>GO</c>, or Liquibase's next <c>--changeset</c>.</summary>
    Batch,

    /// <summary>A line that makes the client tool run the statement: <c>/</c>, or psql's <c>\g</c>.</summary>
    Run,
}

/// <param name="At">From the first token to the last, without the terminator.</param>
/// <param name="Terminator">Empty where there is none.</param>
internal readonly record struct Statement(TextSpan At, Ending Ending, TextSpan Terminator)
{
    /// <summary>The first word is one with which declarations and routines start or end.</summary>
    public bool MayDeclare { get; init; }

    public bool StartsBatch { get; init; }

    /// <summary>Where the statement before it ends, if that has no terminator.</summary>
    public int? OpenEndBefore { get; init; }

    /// <summary>It holds words with which blocks or time clauses start.</summary>
    public bool MayHoldBlock { get; init; }

    /// <summary>The string, name or comment in it that is never closed.</summary>
    public TextSpan? Unclosed { get; init; }
}
