using SeqSql.Scripts.Splitting;

namespace SeqSql.Scripts.Placing;

/// <summary>One CTE of the host. The numbers are token indexes.</summary>
/// <param name="Body">Its opening parenthesis, or a block that stands without any.</param>
internal sealed record HostCte(Identifier Name, Seq<Identifier> Columns, int Start, int Body, int End);

/// <summary>A <c>WITH</c> clause of the host, from that word up to the statement that it serves.</summary>
internal sealed record WithList(int Start, int End, bool IsRecursive, Seq<HostCte> Ctes)
{
    // CREATE VIEW v WITH SCHEMABINDING AS ( … ) only looks like one.
    private static readonly Words RoutineOptions = new("SCHEMABINDING ENCRYPTION RECOMPILE VIEW_METADATA NATIVE_COMPILATION");

    public static WithList? At(Tokens tokens, int start, int end)
    {
        var cursor = new Cursor(tokens, start, end);
        if (!cursor.Take("WITH") || cursor.Sees(RoutineOptions))
        {
            return null;
        }

        var isRecursive = cursor.Take("RECURSIVE");
        var ctes = new List<HostCte>();
        do
        {
            if (ReadCte(cursor) is not { } cte)
            {
                return null;
            }

            ctes.Add(cte);
        }
        while (cursor.Take(","));
        return cursor.AtEnd ? null : new WithList(start, cursor.Position, isRecursive, [.. ctes]);
    }

    private static HostCte? ReadCte(Cursor cursor)
    {
        var start = cursor.Position;
        var name = cursor.TakeName();
        var columns = cursor.TakeNames();
        _ = cursor.Take("USING", "KEY") && cursor.TakeGroup() is not null;
        var hasAs = cursor.Take("AS");
        _ = cursor.Take("MATERIALIZED") || cursor.Take("NOT", "MATERIALIZED");
        var body = cursor.Position;
        if (name is null || !hasAs || !(cursor.Sees("(") || cursor.Tokens[body].Kind == TokenKind.Block))
        {
            return null;
        }

        cursor.Skip();
        while (cursor.Sees("SEARCH") || cursor.Sees("CYCLE"))
        {
            SkipSearchOrCycle(cursor);
        }

        return new HostCte(name, columns, start, body, cursor.Position);
    }

    // SEARCH … SET name, or CYCLE … SET name [TO value DEFAULT value] [USING name].
    private static void SkipSearchOrCycle(Cursor cursor)
    {
        while (!cursor.AtEnd && !cursor.Sees("SET"))
        {
            cursor.Skip();
        }

        while (cursor.Take("SET") || cursor.Take("TO") || cursor.Take("DEFAULT") || cursor.Take("USING"))
        {
            cursor.Skip();
        }
    }
}
