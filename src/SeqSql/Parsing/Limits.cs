using System.Runtime.CompilerServices;
using SeqSql.Diagnostics;

namespace SeqSql.Parsing;

/// <summary>How deep a syntax tree may get. The later stages recurse over it, so these limits protect their stack too.</summary>
internal static class Limits
{
    /// <summary>Brackets, <c>CASE</c> expressions and prefix operators inside one another.</summary>
    public const int Nesting = 1000;

    /// <summary>Operators and joins above any one operand. <c>AND</c>, <c>OR</c> and lists do not count.</summary>
    public const int Chain = 10_000;

    public static void CheckNesting(int depth, TextSpan at)
    {
        if (depth > Nesting || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw new RefusalException(
                Code.TooDeep,
                at,
                "the query is nested too deeply",
                $"Keep to {Nesting} levels: move inner parts into CTEs, or drop needless parentheses.");
        }
    }

    public static void CheckChain(int length, TextSpan at)
    {
        if (length > Chain)
        {
            throw new RefusalException(
                Code.TooDeep,
                at,
                $"more than {Chain} operators are chained",
                "Put the values in a table or a VALUES list, and join or aggregate that.");
        }
    }
}
