using SeqSql.Diagnostics;
using SeqSql.Scalars;
using SeqSql.Syntax;

namespace SeqSql.Parsing;

/// <summary>Turns text into the syntax tree.</summary>
internal static class BlockParser
{
    /// <summary>Reads the block with which the span starts, and ignores what follows it. Null after reporting an error.</summary>
    public static BlockSyntax? Parse(SourceFile file, TextSpan from, DiagnosticBag diagnostics) =>
        throw new NotImplementedException();

    /// <summary>The expression that the whole text spells, or null if it spells none.</summary>
    public static Expr? ParseExpression(string text) => throw new NotImplementedException();
}
