using SeqSql.Algebra;

namespace SeqSql.Optimizing;

/// <summary>
/// Before: <c>Distinct(Split(x))</c>. After: <c>SweptDistinct(x)</c>.
/// A row is in the result while its running count is above zero, and that count needs no pieces.
/// </summary>
internal static class SweepDistinct
{
    public static Rel? Apply(Rel rel, RuleContext context) =>
        rel is Distinct { Input: Split split } && context.Merging.Allows(rel.Output) ? new SweptDistinct(split.Input) : null;
}
