using SeqSql.Diagnostics;
using static SeqSql.Parsing.Generated.SeqSqlLexer;

namespace SeqSql.Parsing.Tokens;

/// <summary>Explains text that is no token of SQL.</summary>
internal static class BadTokens
{
    private const string CloseString = "Close it with `'`, and write a quote inside it as `''`.";

    public static RefusalException? Explain(Token token) => token.Type switch
    {
        _ when RunawayString(token.Type == UNTERMINATED ? token.Previous : token) is { } text => new RefusalException(
            Code.Unterminated, text.At with { End = text.At.Start + 1 }, "this string ends at the wrong quote", CloseString),
        UNTERMINATED => Unterminated(token),
        STRAY => Stray(token),
        _ => null,
    };

    // A forgotten quote pairs up with the start of the next string, whose text then looks like a name.
    private static Token? RunawayString(Token? next) =>
        next is { IsName: true, Previous: { Type: STRING } text } && text.Touches(next) ? text : null;

    private static RefusalException Unterminated(Token token)
    {
        var (what, hint) = token.Text[0] switch
        {
            '/' => ("comment", "Close it with `*/`. Comments nest, so each `/*` inside needs its own `*/`."),
            '"' => ("quoted name", "Close it with `\"`, and write a quote inside it as `\"\"`."),
            '\'' => ("string", CloseString),
            _ => ("string", "Close it with the delimiter that matches its start."),
        };
        return new RefusalException(Code.Unterminated, token.At, $"this {what} is never closed", hint);
    }

    private static RefusalException Stray(Token token)
    {
        var character = token.Text[0];
        var code = $"U+{(int)character:X4}";
        var (message, hint) = character switch
        {
            _ when token.Text.Length > 1
                => ("a letter follows this number", "Put a space between them, or quote the whole name."),
            '‘' or '’' or '‚' or '´' => ($"a curly quote {character} ({code}) is not SQL", "Write a straight quote: '."),
            '“' or '”' or '„'
                => ($"a curly quote {character} ({code}) is not SQL", "Write \" around a name and ' around a string."),
            (>= '‐' and <= '―') or '−' => ($"a typographic dash {character} ({code}) is not SQL", "Write a plain hyphen: -."),
            '`' => ("backticks do not quote a name", "Put the name in double quotes."),
            > ' ' and < '\x7F' => ($"unexpected character `{character}`", "Remove it, or put it inside a string."),
            _ => ($"unexpected character {code}", "Remove it, or put it inside a string."),
        };
        return new RefusalException(Code.StrayCharacter, token.At, message, hint);
    }
}
