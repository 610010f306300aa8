using SeqSql.Algebra;
using SeqSql.Scalars;

namespace SeqSql.Optimizing;

/// <summary>
/// Before: <c>Coalesce(SweptDistinct(x))</c>. After: <c>SweptDistinct(x)</c>, and so for a swept set operator.
/// These sweeps keep only the times at which a row's count changes. Renaming columns or filtering on them keeps that so.
/// </summary>
internal static class DropIdleCoalesce
{
    public static Rel? Apply(Rel rel) => rel is Coalesce coalesce && IsCoalesced(coalesce.Input) ? coalesce.Input : null;

    private static bool IsCoalesced(Rel rel) => rel switch
    {
        SweptDistinct or SweptComparison => true,
        Filter or Fence => IsCoalesced(((UnaryRel)rel).Input),
        Project project => project.Definitions.All(item => item.Value is ColumnRef or Literal)
            && project.Input.Output.All(column => project.Expressions.Contains((Expr)column)) && IsCoalesced(project.Input),
        _ => false,
    };
}
