using SeqSql.Algebra;
using SeqSql.Scalars;

namespace SeqSql.Adapting;

/// <summary>
/// Before: <c>SELECT percentile_cont(…) WITHIN GROUP (…) … GROUP BY k</c>.
/// After: the same call <c>OVER (PARTITION BY k)</c> one step earlier, and <c>max</c> of that, which is one value per group.
/// </summary>
internal static class PercentilesAsWindows
{
    public static Rel Apply(Rel root) => root.Substituting(rel =>
    {
        if (rel is not Aggregate aggregate || !aggregate.Calls.Any(IsPercentile))
        {
            return null;
        }

        var perGroup = new WindowSpec(aggregate.Keys.AsValues(), []);
        var windows = aggregate.Calls.Keep(IsPercentile)
            .ToDictionary(item => item, item => new Definition(item.Column.Copy(), (Call)item.Value with { Over = perGroup }));
        return aggregate with
        {
            Input = new Window(aggregate.Input, [.. windows.Values]),
            Calls = aggregate.Calls.Map(item =>
                IsPercentile(item) ? item with { Value = Make.Function("max", windows[item].Column) } : item),
        };
    });

    private static bool IsPercentile(Definition item) => item.Value is Call { Function: "percentile_cont" or "percentile_disc" };
}
