using SeqSql.Algebra;
using SeqSql.Scalars;

namespace SeqSql.Adapting;

/// <summary>
/// Before: <c>(a, b) &lt; (c, d)</c>. After: <c>a &lt; c OR (a = c AND b &lt; d)</c>, which is how the standard defines it.
/// The same goes for the other tests on rows, and for <c>BETWEEN SYMMETRIC</c>.
/// </summary>
internal static class ExpandRows
{
    public static Rel Apply(Rel root) => root.SubstitutingScalars((node, _) => node switch
    {
        Binary { IsComparison: true } test when Pairs(test.Left, test.Right) is { } pairs => Compare(test.Operator, pairs),
        Operation { Form: Form.IsNull or Form.IsNotNull, Operands: [Operation { Form: Form.Row } row] } test =>
            Make.And(row.Operands.Map(field => test with { Operands = [field] })),
        Operation { Form: Form.IsDistinct, Operands: [var left, var right] } test when Pairs(left, right) is { } pairs =>
            Make.Or(pairs.Map(pair => test with { Operands = [pair.Left, pair.Right] })),
        Operation { Form: Form.InList, Operands: [var row, .. var items] } when items.All(item => Pairs(row, item) is not null) =>
            Make.Or(items.Map(item => Compare("=", Pairs(row, item)!.Value))),
        Operation { Form: Form.Between, Word: not null, Operands: [var value, var low, var high] } test =>
            Make.Or(test with { Word = null }, test with { Word = null, Operands = [value, high, low] }),
        _ => null,
    });

    public static Expr Compare(string symbol, Seq<(Expr Left, Expr Right)> pairs) => symbol switch
    {
        _ when pairs is [var (left, right)] => new Binary(symbol, left, right),
        "=" => Make.And(pairs.Map(pair => Make.Equal(pair.Left, pair.Right))),
        "<>" => Make.Or(pairs.Map(pair => Make.Unequal(pair.Left, pair.Right))),
        _ => Make.Or(Compare(symbol[..1], pairs[..1]), Make.And(Compare("=", pairs[..1]), Compare(symbol, pairs[1..]))),
    };

    private static Seq<(Expr Left, Expr Right)>? Pairs(Expr left, Expr right) =>
        (left, right) is (Operation { Form: Form.Row } first, Operation { Form: Form.Row } second)
        && first.Operands.Count == second.Operands.Count
            ? first.Operands.Zip(second.Operands).ToSeq()
            : null;
}
