using SeqSql.Algebra;

namespace SeqSql.Optimizing;

/// <summary>
/// Before: <c>Split(a) EXCEPT ALL Split(b)</c>, or another set operator. After: one sweep over both sides.
/// A row's copies in the result depend only on its running count on each side (the paper's appendix).
/// </summary>
internal static class SweepComparison
{
    public static Rel? Apply(Rel rel, RuleContext context) =>
        rel is CompareSides { Input: Split split } comparison && context.Merging.Allows(rel.Output)
            ? new SweptComparison(split.Input, comparison.Operator, comparison.All, comparison.Side)
            : null;
}
