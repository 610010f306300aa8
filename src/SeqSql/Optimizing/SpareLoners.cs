using SeqSql.Algebra;

namespace SeqSql.Optimizing;

/// <summary>
/// Before: <c>Coalesce(x)</c>. After: the rows of <c>x</c> that touch no equal row, and the coalesce of the others.
/// A period of constant multiplicity never reaches across a gap. In most histories nearly all rows stand alone, and finding
/// them takes one sort of n rows where the sweep groups and sorts 2n.
/// </summary>
internal static class SpareLoners
{
    public static Rel? Apply(Rel rel) =>
        rel is Coalesce { IsDisjoint: false, IsTemporal: true } coalesce ? coalesce with { SparesLoners = true } : null;
}
