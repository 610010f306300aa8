using SeqSql.Algebra;
using SeqSql.Scalars;

namespace SeqSql.Adapting;

/// <summary>Before: <c>VALUES (1), (2)</c>. After: <c>SELECT 1 UNION ALL SELECT 2</c>, written once for equal lists.</summary>
internal static class ValuesAsUnion
{
    public static Rel Apply(Rel root)
    {
        var written = new Dictionary<(Seq<Seq<Expr>>, Seq<Identifier>), SharedPlan>();
        return root.Rewrite(rel =>
        {
            if (rel is not Values { Rows.Count: > 1 } values)
            {
                return rel;
            }

            var union = new UnionAll(values.Rows.Map(row => new Branch(Values.OneRow, row)), values.Columns);
            if (values.FreeColumns.Count > 0)
            {
                return union;
            }

            var key = (values.Rows, values.Columns.Map(column => column.Name));
            var plan = written[key] =
                written.GetValueOrDefault(key) ?? new SharedPlan(union, values.Label ?? new Identifier("listed"));
            return new Shared(plan, [.. values.Columns.Zip(plan.Body.Output, (outer, inner) => new SharedColumn(outer, inner))]);
        });
    }
}
