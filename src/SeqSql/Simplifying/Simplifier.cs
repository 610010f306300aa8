using SeqSql.Algebra;
using SeqSql.Dialects;

namespace SeqSql.Simplifying;

/// <summary>The rules of plain relational algebra. They hold at each instant, so they need not know about periods.</summary>
internal static class Simplifier
{
    public static BlockPlan Simplify(BlockPlan plan, Dialect dialect) =>
        Prune(plan with { Root = PushFilters.Apply(InlineSharedPlans.Apply(Prune(plan).Root), dialect) });

    public static BlockPlan Prune(BlockPlan plan)
    {
        var read = plan.Result.Select(item => item.Value).Concat(plan.OrderBy.Map(key => key.Value));
        return plan with { Root = PruneColumns.Apply(plan.Root, read.SelectMany(Traversal.Columns)) };
    }
}
