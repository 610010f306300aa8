using System.Text.RegularExpressions;

namespace SeqSql.Scripts.Splitting;

/// <summary>
/// Finds the statements of a script, in one pass that keeps no tokens. A routine's body is split at its semicolons like
/// any other text. What lies between statements, such as comments, client commands and <c>COPY</c> data, is skipped.
/// </summary>
internal sealed partial class StatementSplitter(string text, TextSpan range, ScriptRules rules)
{
    private static readonly Words Declaring =
        new("CREATE ALTER DROP REPLACE RENAME EXEC EXECUTE SP_RENAME DO SET RESET DECLARE BEGIN END");

    private static readonly Words Objects = new("TABLE VIEW MATERIALIZED PROC PROCEDURE FUNCTION TRIGGER");
    private static readonly Words NamesStatements = new("GRANT REVOKE DENY EXPLAIN AUDIT NOAUDIT");
    private static readonly Words ListsTables = new("PUBLICATION EXTENSION DEFAULT");
    private static readonly Words ScriptStarts = new("CREATE ALTER DROP BEGIN DECLARE COMMENT INSERT GRANT");

    private static readonly Words OtherStatements =
        new("SELECT INSERT UPDATE DELETE MERGE DECLARE PRINT IF BEGIN END ELSE WHILE RETURN COMMIT TRUNCATE");

    private static readonly Words BeforeClauses = new("ON ROW COLUMN CONSTRAINT . ,");
    private static readonly Words AfterWithOrSet = new("( CHECK NOCHECK VALUES NULL DEFAULT FILLFACTOR");

    private readonly ScriptLexer lexer = new(text, range, rules);
    private readonly Words clientCommands = new(string.Join(' ', rules.ClientCommands));

    public IEnumerable<Statement> Statements()
    {
        var (startsBatch, openEnd) = (true, default(int?));
        while (lexer.Peek() is { Kind: not TokenKind.End } first)
        {
            if (first.Kind == TokenKind.Backslash || IsClientCommand(first))
            {
                lexer.Position = lexer.LineEnd(first.Start);
                if (CopyCommand().IsMatch(text.AsSpan(first.Start, lexer.Position - first.Start)))
                {
                    SkipCopyData();
                }
            }
            else
            {
                var statement = ReadStatement(first) with { StartsBatch = startsBatch, OpenEndBefore = openEnd };
                openEnd = statement.Ending == Ending.None ? statement.At.End : null;
                startsBatch = statement.Ending == Ending.Batch || (startsBatch && statement.At.Length == 0);
                yield return statement;
            }
        }
    }

    private Statement ReadStatement(Token first)
    {
        var statement = new Statement { MayDeclare = Declaring.Has(Text(first)) };
        var (last, second, depth, readsData) = (new Token(TokenKind.End, first.Start, first.Start), default(Token), 0, false);
        var definesByQuery = false;
        while (true)
        {
            var token = lexer.Next();
            var isFirst = token.Start == first.Start;
            var ending = EndingAt(token, depth);
            definesByQuery |= depth == 0 && Is(first, "CREATE") && Is(token, "AS");
            if (ending is null && !isFirst && depth == 0
                && (StartsDeclaration(token, last, first, second)
                    || (!definesByQuery && EndsDeclaration(token, last, first, second))))
            {
                (ending, lexer.Position) = (Ending.None, token.Start);
            }

            if (ending is { } found)
            {
                var terminator = found == Ending.None
                    ? new TextSpan(last.End, last.End)
                    : new TextSpan(token.Start, lexer.Position);
                if (readsData)
                {
                    SkipCopyData();
                }

                return statement with { At = new TextSpan(first.Start, last.End), Ending = found, Terminator = terminator };
            }

            if (token.Kind == TokenKind.Word)
            {
                readsData |= Is(token, "STDIN") && Is(last, "FROM") && Is(first, "COPY");
                statement = SuggestsBlock(token, last, isFirst) ? statement with { MayHoldBlock = true } : statement;
            }
            else if (token.Kind == TokenKind.Symbol)
            {
                depth = Math.Max(0, depth + text[token.Start] switch { '(' => 1, ')' => -1, _ => 0 });
            }
            else if (token.Kind == TokenKind.Unclosed)
            {
                statement = statement with { Unclosed = token.At };
            }

            second = last == first ? token : second;
            last = token.Kind == TokenKind.Backslash ? last : token;
        }
    }

    private bool SuggestsBlock(Token token, Token last, bool isFirst) =>
        (isFirst && Text(token).StartsWith("SEQ", StringComparison.OrdinalIgnoreCase))
        || (Is(token, "VT") && Is(last, "SEQ"))
        || Is(token, "SEQUENCED")
        || (Is(token, "TIME") && (Is(last, "WITH") || Is(last, "WITHOUT")) && !Is(lexer.Peek(), "ZONE"));

    // Leaves the lexer behind the terminator, if the token is one.
    private Ending? EndingAt(Token token, int depth)
    {
        switch (token.Kind)
        {
            case TokenKind.End:
                return Ending.None;
            case TokenKind.Changeset:
                return Ending.Batch;
            case TokenKind.Symbol when text[token.Start] == ';':
                return Ending.Semicolon;
            case TokenKind.Backslash when SendCommand().IsMatch(Text(token)):
                return Ending.Run;
            case TokenKind.Word when Is(token, "GO") && (depth == 0 || rules.BatchEnd == "GO") && IsLine(token, AfterGo()):
                lexer.Position = lexer.LineEnd(token.End);
                return Ending.Batch;
            case TokenKind.Symbol when text[token.Start] == '/' && depth == 0 && IsLine(token, AfterSlash()):
                // Elsewhere a slash alone on its line may be a division.
                var next = lexer.Peek();
                return rules.BatchEnd == "/" || next.Kind == TokenKind.End || ScriptStarts.Has(Text(next)) ? Ending.Run : null;
            default:
                return null;
        }
    }

    // A declaration needs no semicolon before it in T-SQL, nor after THEN or BEGIN in a procedural block.
    private bool StartsDeclaration(Token token, Token last, Token first, Token second) =>
        token.Kind == TokenKind.Word
        && (Is(token, "CREATE")
            || ((Is(token, "ALTER") || Is(token, "DROP")) && Objects.Has(Text(lexer.Peek())))
            || (rules.OptionalSemicolons && (Is(token, "EXEC") || Is(token, "EXECUTE")) && !Is(lexer.Peek(), "AS")))
        && !Is(last, "OR") && !Is(last, ".") && !Is(last, ",") && !Is(last, "FOR")
        && !(NamesStatements.Has(Text(first)) && !lexer.StartsLine(token.Start))
        && !(Is(first, "ALTER") && ListsTables.Has(Text(second)));

    // In T-SQL whatever comes next ends it, and must then see what it declared.
    private bool EndsDeclaration(Token token, Token last, Token first, Token second) =>
        rules.OptionalSemicolons && last != first && last != second && !BeforeClauses.Has(Text(last))
        && (Is(first, "DROP") || ((Is(first, "CREATE") || Is(first, "ALTER")) && Is(second, "TABLE")))
        && (OtherStatements.Has(Text(token))
            || (Is(token, "SEQ") && Is(lexer.Peek(), "VT"))
            || ((Is(token, "WITH") || Is(token, "SET")) && !AfterWithOrSet.Has(Text(lexer.Peek()))));

    // The commands of BTEQ and DuckDB start with a dot, sqlcmd's with a colon or !!, and SQL*Plus runs a file with @.
    private bool IsClientCommand(Token first) =>
        lexer.StartsLine(first.Start)
        && (clientCommands.Has(Text(first))
            ? !text.AsSpan(first.End).TrimStart().StartsWith(":=")
            : DotCommand().IsMatch(text.AsSpan(first.Start, range.End - first.Start)));

    private void SkipCopyData()
    {
        var from = lexer.LineEnd(lexer.Position);
        var ends = EndOfData().EnumerateMatches(text.AsSpan(from, range.End - from));
        lexer.Position = ends.MoveNext() ? from + ends.Current.Index + ends.Current.Length : range.End;
    }

    private bool IsLine(Token token, Regex rest) =>
        lexer.StartsLine(token.Start) && rest.IsMatch(text.AsSpan(token.End, lexer.LineEnd(token.End) - token.End));

    private bool Is(Token token, string word) => Text(token).Equals(word, StringComparison.OrdinalIgnoreCase);

    private ReadOnlySpan<char> Text(Token token) => text.AsSpan(token.Start, token.End - token.Start);

    [GeneratedRegex(@"^\s*([0-9]+\s*)?(;\s*)?(--.*)?$")]
    private static partial Regex AfterGo();

    [GeneratedRegex(@"^\s*$")]
    private static partial Regex AfterSlash();

    [GeneratedRegex(@"^\\(g|gx|gset|gexec|gdesc|watch|crosstabview)\b")]
    private static partial Regex SendCommand();

    [GeneratedRegex(@"^\\copy\b.*\bfrom\s+stdin\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex CopyCommand();

    [GeneratedRegex(@"^(\.[A-Za-z]|:[A-Za-z]+(?![A-Za-z]|\s*:=|[._0-9])|!!|@)")]
    private static partial Regex DotCommand();

    [GeneratedRegex(@"[\r\n]\\\.(?=[\r\n]|$)")]
    private static partial Regex EndOfData();
}
