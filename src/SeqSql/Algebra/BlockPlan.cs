using SeqSql.Scalars;
using SeqSql.Syntax;

namespace SeqSql.Algebra;

/// <summary>A block's plan and the shape of its result.</summary>
/// <param name="Result">The result's columns before the period. Names may repeat.</param>
/// <param name="Time">Null under <c>AS OF</c>, and once the period has become columns.</param>
internal sealed record BlockPlan(Rel Root, Seq<Definition> Result, Seq<SortKey> OrderBy, BlockTime? Time);

/// <summary>The time domain of a block, and how its result shows periods.</summary>
internal sealed record BlockTime(Bound? From, Bound? To, PeriodSyntax ResultPeriod)
{
    /// <summary>The type of all periods, where it is known.</summary>
    public required SqlType? Type { get; init; }

    /// <summary>The tables that have periods. Where the type is unknown, they show it to the engine.</summary>
    public required Seq<ReadPeriod> Tables { get; init; }

    /// <summary>The start is known to be before the end.</summary>
    public required bool IsFilled { get; init; }

    /// <summary>The block has its own <c>ORDER BY</c>, so the period sorts the result too.</summary>
    public bool IsSorted { get; init; }
}
