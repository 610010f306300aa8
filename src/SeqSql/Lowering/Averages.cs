using SeqSql.Scalars;

namespace SeqSql.Lowering;

internal static class Averages
{
    /// <summary>What <c>avg</c> gives over values of a type, from their sum and their count.</summary>
    public static Expr Of(Expr sum, Expr count, SqlType? type) => type?.Scale is > 0 and var scale
        ? Make.Primitive(Primitive.Average, sum, count, new Literal(LiteralKind.Number, "1" + new string('0', scale)))
        : Make.Primitive(Primitive.Average, sum, count) with { Word = type?.Family == TypeFamily.Integer ? type.Name : null };
}
