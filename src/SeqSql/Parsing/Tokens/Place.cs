using static SeqSql.Parsing.Generated.SeqSqlLexer;

namespace SeqSql.Parsing.Tokens;

/// <summary>Where a word or phrase stands: after classified tokens, and before raw ones.</summary>
/// <param name="NextIndex">The index of the first raw token after the phrase.</param>
internal readonly record struct Place(Token? Previous, Token? Opener, RawTokens Raw, int NextIndex)
{
    public Token Next => Raw[NextIndex];

    public bool AfterOperand => Previous is { EndsOperand: true, IsPartOfTop: false };

    public bool BeforeOperand => Next.Type switch
    {
        WORD => !Keywords.IsReserved(Next.Upper) || Next.Upper is "NOT" or "CASE" or "NULL" or "TRUE" or "FALSE" or "ALL",
        QUOTED_NAME or NUMBER or STRING or NATIONAL_STRING or VERBATIM_STRING or PARAMETER or SIGN => true,
        _ => Next.IsOpener,
    };

    public bool BeforeName => Next.Type == QUOTED_NAME || (Next.Type == WORD && !Keywords.IsReserved(Next.Upper));

    public bool BeforeParenthesis => Next.Type == OPEN;

    /// <summary>Whether an item of a list ends after the phrase.</summary>
    public bool BeforeItemEnd => Next.Type is COMMA or CLOSE or SEMICOLON or Token.EndOfText || Next.Upper == "FROM";

    public bool IsInfix => (AfterOperand || (After(NOT) && Previous!.Previous is { EndsOperand: true })) && BeforeOperand;

    /// <summary>Whether a table could start here.</summary>
    public bool AtTable => Previous?.Type is FROM or JOIN or CROSS_JOIN or CROSS_APPLY or OUTER_APPLY or COMMA or OPEN;

    /// <summary>Whether the previous token is a <c>*</c> that stands for columns.</summary>
    public bool AfterWildcard => After(DOT_STAR)
        || (After(STAR) && Previous!.Previous is { } before
            && (!before.EndsOperand || before.IsPartOfTop || before.BeforeOperand is { Type: ON, Previous.Type: DISTINCT }));

    /// <summary>The token before the innermost open bracket: the function, if this is an argument.</summary>
    public Token? Owner => Opener?.Previous;

    public Token Ahead(int count) => Raw[NextIndex + count];

    public bool After(int type) => Previous?.Type == type;

    /// <summary>Whether the previous token, or pair of brackets, follows a token of this type.</summary>
    public bool AfterOperandOf(int type) => AfterOperand && Previous!.BeforeOperand?.Type == type;

    /// <summary>Whether the parentheses that follow hold one of the words, outside any inner brackets.</summary>
    public bool BeforeArgumentsWith(params ReadOnlySpan<string> words)
    {
        if (!BeforeParenthesis)
        {
            return false;
        }

        var closer = Raw.CloserOf(NextIndex);
        for (var at = NextIndex + 1; at < closer; at = Raw[at].IsOpener ? Raw.CloserOf(at) + 1 : at + 1)
        {
            if (Raw[at].Type == WORD && words.Contains(Raw[at].Upper) && Raw[at - 1].Upper is not ("." or "DISTINCT"))
            {
                return true;
            }
        }

        return false;
    }
}
