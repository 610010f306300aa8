using SeqSql.Scripts.Splitting;
using SeqSql.Syntax;

namespace SeqSql.Scripts.Placing;

/// <summary>A statement in which each block is a single token. The rest is the host.</summary>
/// <param name="Blocks">In order, each with the index of its token.</param>
/// <param name="HasFaults">A block did not parse, and so is not among them.</param>
internal sealed record ParsedStatement(
    Statement Statement, Tokens Tokens, Seq<(int Index, BlockSyntax Syntax)> Blocks, bool HasFaults);
