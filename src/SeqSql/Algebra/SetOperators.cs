using SeqSql.Scalars;

namespace SeqSql.Algebra;

/// <summary>
/// An operand of a set operator. A bare <c>NULL</c> or string takes its type from the other operands only when it stands
/// right in the operand's select list, so such values are kept here and not in the input.
/// </summary>
internal sealed record Branch(Rel Input, Seq<Expr> Values)
{
    public static Branch Of(Rel input) => new(input, input.Output.Map(column => (Expr)column));
}

/// <summary>Combines branches by position.</summary>
internal abstract record SetRel(Seq<Branch> Branches, Seq<Column> Columns) : Rel
{
    public override Rel MapInputs(Func<Rel, Rel> map) =>
        this with { Branches = Branches.Map(branch => branch with { Input = map(branch.Input) }) };

    public override Rel MapExpressions(Func<Expr, Expr> map) =>
        this with { Branches = Branches.Map(branch => branch with { Values = branch.Values.Map(map) }) };

    protected override Seq<Column> DeriveOutput() => Columns;
}

internal sealed record UnionAll(Seq<Branch> Branches, Seq<Column> Columns) : SetRel(Branches, Columns);

/// <summary><c>INTERSECT</c> or <c>EXCEPT</c> of two branches.</summary>
internal sealed record SetOperation(SetOperator Operator, bool All, Seq<Branch> Branches, Seq<Column> Columns)
    : SetRel(Branches, Columns);

/// <summary>A recursive CTE. The branches are the anchor and the step.</summary>
internal sealed record Recursive(Recursion Recursion, bool All, Seq<Branch> Branches, Seq<Column> Columns)
    : SetRel(Branches, Columns);
