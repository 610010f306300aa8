using SeqSql.Algebra;
using SeqSql.Scalars;

namespace SeqSql.Binding;

/// <summary>
/// All instants run their rounds together, though they end after different numbers of them. So a step must give nothing where
/// the last round found nothing. Under <c>UNION</c> a row can also come up again in a later round, so the step must treat each
/// row on its own.
/// </summary>
internal static class RecursionRules
{
    public static bool Reads(Rel rel, Recursion recursion) =>
        rel.Operators().Any(item => item is RecursiveRef read && read.Recursion == recursion);

    /// <summary>How the step breaks those rules, or null.</summary>
    public static string? Obstacle(Rel rel, Recursion recursion, bool keepsDuplicates)
    {
        string? Below(Rel input) => Obstacle(input, recursion, keepsDuplicates);
        return rel switch
        {
            RecursiveRef => null,
            _ when rel.Subqueries.Any(plan => Reads(plan, recursion)) => "in a subquery",
            _ when rel.Inputs.Count(input => Reads(input, recursion)) > 1 => "twice",
            Shared shared => Below(shared.Plan.Body),
            Join { Kind: not JoinKind.Full } join when Reads(join.Left, recursion) => Below(join.Left),
            Join { Kind: JoinKind.Inner } join => Below(join.Right),
            Join => "on the optional side of a join",
            Aggregate { Keys.IsEmpty: true } => "under an aggregate with no GROUP BY",
            Aggregate { Calls.IsEmpty: false } or Window or Limit when !keepsDuplicates =>
                "under an aggregate, window or row limit with UNION",
            UnaryRel unary => Below(unary.Input),
            _ => "in a set operation",
        };
    }
}
