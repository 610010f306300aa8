using SeqSql.Algebra;
using SeqSql.Scalars;

namespace SeqSql.Adapting;

/// <summary>
/// Before: <c>SELECT x FROM a UNION ALL SELECT NULL FROM b</c>.
/// After: <c>SELECT CASE n WHEN 1 THEN a.x END FROM (1, 2) LEFT JOIN a ON n = 1 LEFT JOIN b ON n = 2</c>, less the rows that
/// matched nothing. It is slower, but <c>CASE</c> finds the types that no schema has told us.
/// </summary>
internal static class UnionByJoins
{
    public static Rel Apply(UnionAll union)
    {
        var number = Column.Generated("operand", SqlType.Integer);
        var numbers = union.Branches.Select((_, index) => Make.Number(index + 1)).ToSeq();
        Rel rows = new UnionAll(numbers.Map(value => new Branch(Values.OneRow, [new Cast(value, SqlType.Integer)])),
            [number])
        { Label = new("operands") };
        var (found, arms) = (new List<Expr>(), union.Columns.Map(_ => new List<CaseArm>()));
        foreach (var (branch, own) in union.Branches.Zip(numbers))
        {
            var (mark, computed) = (number.Copy(), new List<Definition>());
            foreach (var (index, value) in branch.Values.Index().Where(item => item.Item != Make.Null))
            {
                computed.AddRange(value is Literal ? [] : [new Definition(union.Columns[index].Copy(), value)]);
                arms[index].Add(new CaseArm(own, value is Literal ? value : computed[^1].Column));
            }

            var operand = new Project(branch.Input, [new(mark, own), .. computed]).AsStep(union.Topic() + "_operand");
            rows = new Join(JoinKind.Left, rows, operand, Make.Equal(mark, number));
            found.Add(Make.IsNotNull(mark));
        }

        Expr Choose(List<CaseArm> choices) => choices.Count == 0 ? Make.Null : new Case(number, [.. choices], null);
        return rows.Where(Make.Or(found))
            .Compute([.. union.Columns.Zip(arms, (column, choices) => new Definition(column, Choose(choices)))]);
    }
}
