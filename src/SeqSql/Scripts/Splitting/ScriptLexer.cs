using System.Globalization;

namespace SeqSql.Scripts.Splitting;

/// <summary>Tells code from strings and comments in any SQL at all. It knows no grammar and never fails.</summary>
internal sealed class ScriptLexer(string text, TextSpan range, ScriptRules rules)
{
    public int Position { get; set; } = range.Start;

    /// <summary>White space, with the invisible characters that come along when text is pasted or files are joined.</summary>
    public static bool IsSpace(char c) => char.IsWhiteSpace(c) || c is '\uFEFF' or '\u200B' or '\u2060' or '\x1A';

    public static bool IsWordPart(char c) => c < 128
        ? char.IsAsciiLetterOrDigit(c) || c is '_' or '$' or '#' or '@'
        : !IsSpace(c) && char.GetUnicodeCategory(c) is not (UnicodeCategory.InitialQuotePunctuation
            or UnicodeCategory.FinalQuotePunctuation or UnicodeCategory.OpenPunctuation);

    public int LineEnd(int from) => Rest(from).IndexOfAny('\n', '\r') is >= 0 and var offset ? from + offset : range.End;

    public bool StartsLine(int position)
    {
        while (position > range.Start && text[position - 1] is not ('\n' or '\r') && IsSpace(text[position - 1]))
        {
            position--;
        }

        return position == range.Start || text[position - 1] is '\n' or '\r';
    }

    public Token Peek()
    {
        var position = Position;
        var token = Next();
        Position = position;
        return token;
    }

    public Token Next()
    {
        while (Position < range.End)
        {
            var start = Position;
            var (kind, end) = Read(start);
            Position = end < 0 ? range.End : end;
            if (end < 0 || kind is not null)
            {
                return new Token(end < 0 ? TokenKind.Unclosed : kind!.Value, start, Position);
            }
        }

        return new Token(TokenKind.End, range.End, range.End);
    }

    // Space and comments have no kind, and what is never closed has a negative end.
    private (TokenKind? Kind, int End) Read(int start) => text[start] switch
    {
        var c when IsSpace(c) => (null, start + 1),
        '-' when At(start + 1) == '-' => (IsChangeset(start) ? TokenKind.Changeset : null, LineEnd(start)),
        '/' when At(start + 1) == '*' => (null, CommentEnd(start)),
        '\'' => (TokenKind.String, QuoteEnd(start, '\'')),
        '"' => (TokenKind.QuotedName, QuoteEnd(start, '"')),
        '[' when rules.BracketNames || LooksLikeName(start) => (TokenKind.QuotedName, QuoteEnd(start, ']')),
        '\\' => (TokenKind.Backslash, LineEnd(start)),
        '$' when rules.DollarQuotes && DollarTagLength(start) is > 0 and var length =>
            (TokenKind.DollarString, After(start + length, text.AsSpan(start, length))),
        var c when IsWordPart(c) => ReadWord(start),
        _ => (TokenKind.Symbol, start + 1),
    };

    private (TokenKind, int) ReadWord(int start)
    {
        var end = start;
        while (end < range.End && IsWordPart(text[end]))
        {
            end += PlaceholderLength(end) is > 0 and var length ? length : 1;
        }

        return (At(end) == '\'' && end - start <= 2 ? text[start..end].ToUpperInvariant() : "") switch
        {
            "E" => (TokenKind.String, EscapedStringEnd(end)),
            "N" => (TokenKind.String, QuoteEnd(end, '\'')),
            "Q" or "NQ" when end + 1 < range.End => (TokenKind.String, After(end + 2, [Closer(text[end + 1]), '\''])),
            _ => (TokenKind.Word, end),
        };
    }

    private static char Closer(char opener) => opener switch { '[' => ']', '(' => ')', '{' => '}', '<' => '>', _ => opener };

    // Flyway's ${name} and sqlcmd's $(name).
    private int PlaceholderLength(int start)
    {
        if (text[start] != '$' || At(start + 1) is not ('{' or '('))
        {
            return 0;
        }

        var end = start + 2;
        while (char.IsLetterOrDigit(At(end)) || At(end) is '_' or '.' or ':' or '-')
        {
            end++;
        }

        return At(end) == Closer(text[start + 1]) ? end + 1 - start : 0;
    }

    private int DollarTagLength(int start)
    {
        var end = start + 1;
        while (char.IsLetter(At(end)) || At(end) == '_' || (end > start + 1 && char.IsAsciiDigit(At(end))))
        {
            end++;
        }

        return At(end) == '$' ? end + 1 - start : 0;
    }

    // Where brackets also make subscripts and lists: [Order Date] and [it's] are names, a[i] and [x, 'y'] are not.
    private bool LooksLikeName(int start)
    {
        const int LongestName = 128;
        if ((start > range.Start && (IsWordPart(text[start - 1]) || text[start - 1] is ')' or ']' or '"'))
            || !(char.IsLetter(At(start + 1)) || At(start + 1) is '_' or '#'))
        {
            return false;
        }

        for (var i = start + 1; i < start + LongestName && At(i) is not ('\0' or '\n' or '\r' or '[' or '(' or ',' or '"'); i++)
        {
            if (text[i] == ']' || (text[i] == '\'' && !char.IsLetter(text[i - 1])))
            {
                return text[i] == ']' && At(i + 1) != ']';
            }
        }

        return false;
    }

    private bool IsChangeset(int start) =>
        Rest(start + 2).TrimStart(' ').StartsWith("changeset ", StringComparison.OrdinalIgnoreCase) && StartsLine(start);

    private int CommentEnd(int start)
    {
        var depth = 1;
        for (var i = start + 2; i + 1 < range.End; i++)
        {
            var change = (text[i], text[i + 1]) switch { ('*', '/') => -1, ('/', '*') when rules.NestedComments => 1, _ => 0 };
            depth += change;
            i += Math.Abs(change);
            if (depth == 0)
            {
                return i + 1;
            }
        }

        return -1;
    }

    // A doubled closing character stands for itself.
    private int QuoteEnd(int start, char closer)
    {
        var end = After(start + 1, [closer]);
        while (end >= 0 && At(end) == closer)
        {
            end = After(end + 1, [closer]);
        }

        return end;
    }

    private int EscapedStringEnd(int quote)
    {
        for (var i = quote + 1; i < range.End; i++)
        {
            if (text[i] == '\\' || (text[i] == '\'' && At(i + 1) == '\''))
            {
                i++;
            }
            else if (text[i] == '\'')
            {
                return i + 1;
            }
        }

        return -1;
    }

    private int After(int from, ReadOnlySpan<char> closer) =>
        Rest(from).IndexOf(closer) is >= 0 and var offset ? from + offset + closer.Length : -1;

    private ReadOnlySpan<char> Rest(int from) => text.AsSpan(from, range.End - from);

    private char At(int position) => position < range.End ? text[position] : '\0';
}
