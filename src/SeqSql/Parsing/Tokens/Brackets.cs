using System.Buffers;
using System.Globalization;
using static SeqSql.Parsing.Generated.SeqSqlLexer;

namespace SeqSql.Parsing.Tokens;

/// <summary>Tells SQL Server's <c>[name]</c> from a subscript and from a list. A lone <c>[x]</c> is a name.</summary>
internal static class Brackets
{
    // SQL Server's limit of 128 characters, each perhaps a doubled bracket.
    private const int LongestName = 258;

    private static readonly SearchValues<char> IndexCharacters = SearchValues.Create("0123456789:- ");

    /// <summary>The length of the name with which the text starts, or null if its bracket opens something else.</summary>
    public static int? EndOfName(ReadOnlySpan<char> text, Token? previous, int start)
    {
        var length = LengthOf(text[..Math.Min(text.Length, LongestName)]);
        return length > 2 && IsName(text[1..(length - 1)].Trim(), text[length..], previous, start) ? length : null;
    }

    /// <summary>Like <see cref="Token.EndsOperand"/>, for a token whose word may not have been classified yet.</summary>
    public static bool EndsValue(Token token) =>
        token.EndsOperand && (token.Type != WORD || token.Previous?.Type == DOT || !Keywords.LeadsOperand(token.Upper));

    private static int LengthOf(ReadOnlySpan<char> text)
    {
        for (var at = 1; at < text.Length && text[at] != '\n'; at++)
        {
            if (text[at] == ']' && (++at == text.Length || text[at] != ']'))
            {
                return at;
            }
        }

        return 0;
    }

    private static bool IsName(ReadOnlySpan<char> content, ReadOnlySpan<char> rest, Token? previous, int start)
    {
        var opener = previous is { IsOpener: true } ? previous : previous?.Opener;
        return previous switch
        {
            { Type: DOT } or { Upper: "AS" or "JOIN" } => true,
            { Upper: "FROM" } when previous.Previous?.Upper != "DISTINCT" => true,
            { Upper: "ARRAY" } => false,
            not null when EndsValue(previous) => previous.At.End < start && content.ContainsAnyExcept(IndexCharacters),
            { Type: OPEN_BRACKET or COMMA } when opener?.Type == OPEN_BRACKET => false,
            _ => rest.StartsWith('.') || !LooksLikeList(content),
        };
    }

    private static bool LooksLikeList(ReadOnlySpan<char> content) =>
        content.IsEmpty
        || "'\"[{(-:".Contains(content[0])
        || content.Contains(',')
        || content.EndsWith('\'')
        || content.Contains("::", StringComparison.Ordinal)
        || content.ToString().ToUpperInvariant() is "NULL" or "TRUE" or "FALSE"
        || (char.IsAsciiDigit(content[^1]) && double.TryParse(content, CultureInfo.InvariantCulture, out _));
}
