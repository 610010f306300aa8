using SeqSql.Algebra;
using SeqSql.Scalars;

namespace SeqSql.Optimizing;

/// <summary>
/// Before: <c>(SELECT k, max(x) … GROUP BY k) JOIN b</c>. After: the same with a coalesce on the aggregate.
/// A coalesce changes no snapshot. A minimum or maximum stays the same over most cells, so the join gets far fewer rows.
/// </summary>
internal static class MergeExtremesBeforeJoin
{
    public static Rel? Apply(Rel rel, RuleContext context)
    {
        Rel Merge(Rel input) => input switch
        {
            Project or Filter or Fence => input.MapInputs(Merge),
            _ => IsWorthIt(input, context) ? new Coalesce(input) { IsDisjoint = true } : input,
        };

        return rel is Join && rel.Inputs.Any(input => IsWorthIt(Source(input), context)) ? rel.MapInputs(Merge) : null;
    }

    private static Rel Source(Rel rel) => rel is Project or Filter or Fence ? Source(((UnaryRel)rel).Input) : rel;

    private static bool IsWorthIt(Rel rel, RuleContext context) =>
        rel is CombinedAggregate aggregate
        && aggregate.Calls.All(item => Functions.Idempotent.Contains(((Call)item.Value).Function))
        && context.Merging.Allows(rel.Output);
}
