using SeqSql.Diagnostics;
using SeqSql.Scripts.Splitting;

namespace SeqSql.Scripts.Placing;

/// <summary>Checks the tokens on each side of a block that gets no parentheses, since they will touch its SQL.</summary>
internal static class Neighbours
{
    private static readonly Words Followers = new(
        ") UNION INTERSECT EXCEPT MINUS ORDER LIMIT OFFSET FETCH FOR OPTION WITH ON RETURNING LOG NO PRIMARY UNIQUE LOOP DO");

    private static readonly Words Leaders = new("AS IS FOR BEGIN ATOMIC LOOP THEN ELSE DO ALSO INSTEAD ACCESS VALIDTIME");
    private static readonly Words Statements = new("CREATE ALTER DROP SET SELECT INSERT UPDATE DELETE");

    public static void Check(HostOutline host, int block, ScriptRules rules)
    {
        var (tokens, next) = (host.Tokens, block + 1);
        if (!rules.OptionalSemicolons && block > 0 && tokens.Parent(block) < 0 && tokens.Is(0, Statements)
            && host.SegmentOf(block) is { Change: null, Withs.IsEmpty: true } segment && segment.Query == block
            && !tokens.Is(block - 1, Leaders))
        {
            throw host.Top[0] == segment && !tokens.Is(block - 1, ")") && Declarations.CreateHead.Of(tokens) is not null
                ? new RefusalException(
                    Code.StrayText, tokens[block].At, "AS is missing before this block", "Write AS SEQ VT ( … ).")
                : MissingSemicolon(tokens[block]);
        }

        // Such text would become part of the block's final SELECT, and change its rows.
        if (next < tokens.Count && !tokens.Is(next, Followers) && !host.StartsStatement(next))
        {
            throw tokens[next].Kind == TokenKind.Block || tokens.Is(next, Statements)
                ? MissingSemicolon(tokens[next])
                : new RefusalException(Code.StrayText, tokens[next].At, $"a block cannot be followed by {tokens.Text(next)}",
                    "Move the clause inside the block, or write SELECT … FROM (SEQ VT …) AS history and put it after that.");
        }
    }

    private static RefusalException MissingSemicolon(Token at) => new(
        Code.StrayText, at.At, "a semicolon is missing before this statement", "End the statement before it with one.");
}
