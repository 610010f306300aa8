using SeqSql.Algebra;
using SeqSql.Dialects;
using SeqSql.Scalars;

namespace SeqSql.Adapting;

/// <summary>
/// Casts the operands of <c>||</c> unless they are known to be text. The engine's <c>+</c> would add '1' and 1.
/// </summary>
internal static class ConcatenateText
{
    public static Rel Apply(Rel root, Dialect dialect) => root.SubstitutingScalars((node, _) => node is Binary { Operator: "||" }
        ? node.MapChildren(operand => IsText(operand, dialect) ? operand : new Cast(operand, SqlType.String))
        : null);

    private static bool IsText(Expr value, Dialect dialect) => value switch
    {
        Literal literal => literal.Kind is LiteralKind.String or LiteralKind.NationalString,
        Cast cast => cast.Type.Family == TypeFamily.Text,
        Binary { Operator: "||" } or Call { Name.Parts.Count: 1, Function: "upper" or "lower" or "ltrim" or "rtrim" or "trim" } =>
            true,
        _ => dialect.TypeOf(value)?.Family == TypeFamily.Text,
    };
}
