using SeqSql.Algebra;
using SeqSql.Analysis;

namespace SeqSql.Optimizing;

/// <summary>
/// Before: <c>Coalesce(x)</c>. After: a coalesce that only joins touching rows, where <c>x</c> has no duplicates at any instant.
/// Every multiplicity is then 1, so nothing has to be counted or repeated.
/// </summary>
internal static class MergeNeighboursOnly
{
    public static Rel? Apply(Rel rel) =>
        rel is Coalesce { IsDisjoint: false } coalesce && coalesce.Input.IsUniqueOn(rel.Output)
            ? coalesce with
            {
                IsDisjoint = true,
            }
            : null;
}
