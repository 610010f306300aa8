using SeqSql.Algebra;
using SeqSql.Scalars;

namespace SeqSql.Adapting;

/// <summary>
/// Before: <c>a JOIN LATERAL (q) ON c</c>. After: <c>a CROSS APPLY (q) WHERE c</c>, or <c>a OUTER APPLY (q WHERE c)</c> for
/// a left join. <c>APPLY</c> has no place for a condition.
/// </summary>
internal static class MoveLateralConditions
{
    public static Rel Apply(Rel root) => root.Substituting(rel => rel switch
    {
        Join { IsLateral: true, Kind: JoinKind.Inner } join => (join with { Condition = Make.True }).Where(join.Condition),
        Join { IsLateral: true } join => join with { Right = join.Right.Where(join.Condition), Condition = Make.True },
        _ => null,
    });
}
