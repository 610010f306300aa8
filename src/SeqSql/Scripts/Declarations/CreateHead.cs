using SeqSql.Scripts.Splitting;

namespace SeqSql.Scripts.Declarations;

/// <summary>The start of a statement that defines a table or a view, up to its name. The numbers are token indexes.</summary>
/// <param name="Noun">The word <c>TABLE</c> or <c>VIEW</c>.</param>
/// <param name="NameEnd">The first token after the name.</param>
internal sealed record CreateHead(Tokens Tokens, int Noun, bool IfNotExists, QualifiedName Name, int NameStart, int NameEnd)
{
    private static readonly Words Verbs = new("CREATE REPLACE");

    private static readonly Words Kinds = new(
        "OR REPLACE ALTER GLOBAL LOCAL PRIVATE TEMP TEMPORARY UNLOGGED FOREIGN EXTERNAL SET MULTISET VOLATILE "
        + "MATERIALIZED RECURSIVE NO FORCE NOFORCE EDITIONABLE NONEDITIONABLE EDITIONING IMMUTABLE "
        + "BLOCKCHAIN SHARDED DUPLICATED");

    private static readonly Words Routines = new("PROC PROCEDURE FUNCTION TRIGGER PACKAGE MACRO");

    public bool IsView => Tokens.Is(Noun, "VIEW");

    /// <summary>The <c>AS</c> before the defining query, or null.</summary>
    public int? As => Tokens.Find(NameEnd, Tokens.Count, i => Tokens.Is(i, "AS"));

    /// <summary>The parenthesis that opens the list of columns, or null. Teradata puts options between it and the name.</summary>
    public int? List => Tokens.Is(NameEnd, ",")
        ? Tokens.Find(NameEnd, As ?? Tokens.Count, i => Tokens.Is(i, "(") && !Tokens.Is(i - 1, "AUTOTEMP"))
        : Tokens.Is(NameEnd, "(") ? NameEnd : null;

    public static CreateHead? Of(Tokens tokens)
    {
        var cursor = PastKinds(tokens);
        var noun = cursor.Position;
        if (!(tokens.Is(0, Verbs) || (tokens.Is(0, "ALTER", "VIEW") && cursor.Holds("AS")))
            || !(cursor.Take("TABLE") || cursor.Take("VIEW")))
        {
            return null;
        }

        var ifNotExists = cursor.Take("IF", "NOT", "EXISTS");
        var start = cursor.Position;
        return cursor.TakeQualifiedName() is { } name
            ? new CreateHead(tokens, noun, ifNotExists, name, start, cursor.Position)
            : null;
    }

    public static bool StartsRoutine(Tokens tokens) =>
        (tokens.Is(0, Verbs) || tokens.Is(0, "ALTER")) && PastKinds(tokens).Sees(Routines);

    private static Cursor PastKinds(Tokens tokens)
    {
        var cursor = new Cursor(tokens, 1, tokens.Count);
        while (cursor.Take(Kinds))
        {
        }

        return cursor;
    }
}
