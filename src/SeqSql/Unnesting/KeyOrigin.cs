using SeqSql.Algebra;
using SeqSql.Analysis;
using SeqSql.Scalars;

namespace SeqSql.Unnesting;

/// <summary>
/// The keys of a correlated subquery are a second read of the outer rows. Where the engine computes those again, a stack of
/// subqueries would double its reads at each level. So the keys are taken from below the earlier subqueries: at every instant
/// those rows hold all the keys that are asked for, and answering some more does no harm.
/// </summary>
internal static class KeyOrigin
{
    /// <summary>Rows with the keys, or null if no plan below this one has them for less.</summary>
    public static Rel? Below(Rel rel, Seq<Definition> keys)
    {
        if (!rel.Operators().Any(below => below is Shared || below.Subqueries.Any()))
        {
            return null;
        }

        if (rel is Project project)
        {
            keys = keys.Map(key => key.Map(value => value.Substitute(project.Definitions.ByColumn())));
        }

        Seq<Rel> inputs = rel switch
        {
            _ when keys.Any(key => key.Value.Subqueries().Any() || key.Value.MayFail()) => [],
            Project or Filter or Window or Limit => [((UnaryRel)rel).Input],
            Join { Kind: JoinKind.Inner } join => [join.Left, join.Right],
            Join { Kind: not JoinKind.Full } join => [join.Left],
            _ => [],
        };
        var source = inputs.FirstOrDefault(input =>
            input.FreeColumns.Count == 0 && keys.All(key => key.Value.Columns().All(input.Has)));
        return source is null || source.MayFail() || source.IsInRound() ? null : Below(source, keys) ?? source.Compute(keys);
    }
}
