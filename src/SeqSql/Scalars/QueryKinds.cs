namespace SeqSql.Scalars;

internal enum SetOperator
{
    Union,
    Intersect,
    Except,
}

internal enum JoinKind
{
    /// <summary>With no condition, a cross join.</summary>
    Inner,
    Left,
    Right,
    Full,

    /// <summary>The left rows that have a match.</summary>
    Semi,

    /// <summary>The left rows that have none.</summary>
    Anti,
}

/// <summary><c>LIMIT</c>, <c>OFFSET</c>, <c>FETCH</c> or <c>TOP</c>.</summary>
/// <param name="Count">Null keeps all rows after the offset.</param>
internal sealed record RowLimit(Expr? Count, Expr? Offset, bool WithTies = false, bool IsPercent = false)
{
    public RowLimit Map(Func<Expr, Expr> map) =>
        this with { Count = Count is null ? null : map(Count), Offset = Offset is null ? null : map(Offset) };
}
