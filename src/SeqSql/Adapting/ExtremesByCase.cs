using SeqSql.Algebra;
using SeqSql.Analysis;
using SeqSql.Dialects;
using SeqSql.Scalars;

namespace SeqSql.Adapting;

/// <summary>
/// Before: <c>greatest(a, b, c)</c>, skipping NULLs. After: one flat <c>CASE</c> that picks the first operand that no later one
/// beats. An overlap test becomes one comparison for each begin and end instead, which is shorter and can use an index.
/// </summary>
internal static class ExtremesByCase
{
    public static Rel Apply(Rel root, Dialect dialect) => root.Rewrite(rel => rel.MapExpressions((expr, rows) =>
        expr.Upwards(node => AsPrimitive(node, dialect)).Replace(node => Overlap(node, rows))
            .Upwards(node => Choice(node, rows))));

    private static Builtin? AsPrimitive(Expr node, Dialect dialect) =>
        node is Call { Name.Parts.Count: 1, Function: "greatest" or "least", Arguments.IsEmpty: false } call
            && dialect.LacksFunction(call.Function)
            ? Make.Primitive(call.Function == "least" ? Primitive.Earliest : Primitive.Latest, call.Arguments)
            : null;

    private static Expr? Overlap(Expr node, Rel rows) => node switch
    {
        Not { Operand: Operation { Form: Form.IsFalse, Operands: [Binary { Operator: "<" } test] } } => EachPair(test, rows),
        Binary { Operator: "<" } test when Begins(test).Any(IsSet(rows)) && Ends(test).Any(IsSet(rows)) => EachPair(test, rows),
        _ => null,
    };

    private static Func<Expr, bool> IsSet(Rel rows) => value => !value.MayBeNull(rows);

    private static Seq<Expr> Begins(Binary test) =>
        test.Left is Builtin { Primitive: Primitive.Latest } all ? all.Operands : [test.Left];

    private static Seq<Expr> Ends(Binary test) =>
        test.Right is Builtin { Primitive: Primitive.Earliest } all ? all.Operands : [test.Right];

    private static Expr EachPair(Binary test, Rel rows) => Make.And(
        from begin in Begins(test)
        from end in Ends(test)
        select Make.Or(Make.Less(begin, end), IsNull(begin, rows), IsNull(end, rows)));

    private static Expr IsNull(Expr value, Rel rows) => value.MayBeNull(rows) ? Make.IsNull(value) : Make.False;

    private static Expr? Choice(Expr node, Rel rows)
    {
        if (node is not Builtin { Primitive: Primitive.Latest or Primitive.Earliest } extreme)
        {
            return null;
        }

        var (values, symbol) =
            (extreme.Operands.Keep(value => value != Make.Null), extreme.Primitive == Primitive.Latest ? ">=" : "<=");
        return values.Count < 2 ? values.FirstOrDefault(Make.Null) : new Case(null, [.. values[..^1].Select(Arm)], values[^1]);

        CaseArm Arm(Expr value, int index) =>
            new(Make.And(values[(index + 1)..].Map(later => Make.Or(new Binary(symbol, value, later), IsNull(later, rows)))),
                value);
    }
}
