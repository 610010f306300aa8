using SeqSql.Diagnostics;
using SeqSql.Syntax;

namespace SeqSql.Blocks;

/// <summary>Takes one block through the stages.</summary>
internal static class BlockCompiler
{
    /// <summary>Returns null after reporting an error.</summary>
    public static CompiledBlock? Compile(BlockSyntax block, BlockContext context)
    {
        context.Diagnostics.Error(Code.Unsupported, block.At, "blocks are not compiled yet", "");
        return null;
    }
}
