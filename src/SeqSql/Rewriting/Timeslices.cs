using SeqSql.Algebra;
using SeqSql.Analysis;
using SeqSql.Scalars;

namespace SeqSql.Rewriting;

/// <summary>
/// Under <c>AS OF</c> a table is just filtered, and an engine may try the user's conditions before that filter. A column that
/// could make one fail is therefore NULL in the rows of other times.
/// </summary>
internal static class Timeslices
{
    public static Rel Guard(Rel root)
    {
        var risky = ColumnFlow.Risky(root);
        return risky.Count == 0 ? root : root.Rewrite(rel => rel is Filter { IsTimeslice: true } slice
            ? rel.Extend(rel.Output.Keep(risky.Contains).Map(column => new Definition(column, Make.If(slice.Condition, column))))
            : rel);
    }
}
