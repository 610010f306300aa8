using SeqSql.Algebra;
using SeqSql.Analysis;
using SeqSql.Scalars;

namespace SeqSql.Optimizing;

/// <summary>
/// Before: <c>a ANTI JOIN b ON a.k = b.k</c>. After: <c>a ANTI JOIN (SELECT DISTINCT k FROM b) ON a.k = b.k</c>.
/// Only whether there is a match counts. Many overlapping rows of one key become a few periods, so a row meets few matches.
/// </summary>
internal static class MergeProbedRows
{
    public static Rel? Apply(Rel rel, RuleContext context) =>
        rel is Join { TestsExistence: true, Right: { IsTemporal: true } right } join
        && context.Merging.Allows(right.Output) && !right.IsUniqueOn(right.Output)
        && join.Condition.Conjuncts().All(test => IsEquality(test) || !test.Columns().Any(right.Has))
            ? join with { Right = new Distinct(new Split(right, right.Output)) }
            : null;

    private static bool IsEquality(Expr test) => test is Binary { Operator: "=" } or Builtin { Primitive: Primitive.Same };
}
