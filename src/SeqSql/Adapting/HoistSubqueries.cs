using SeqSql.Algebra;
using SeqSql.Dialects;

namespace SeqSql.Adapting;

/// <summary>Before: <c>sum((SELECT …))</c>. After: the argument is a column that the step before computes.</summary>
internal static class HoistSubqueries
{
    public static Rel Apply(Rel root, Dialect dialect) => root.Substituting(rel =>
    {
        if (rel is not Aggregate aggregate || !aggregate.Subqueries.Any())
        {
            return null;
        }

        var arguments = new Precomputed(dialect);
        return aggregate
            .MapExpressions(call =>
                call.MapChildren(value => value.Subqueries().Any() ? arguments.Add(value, "argument") : value))
            .MapInputs(input => input.Extend(arguments.Definitions));
    });
}
