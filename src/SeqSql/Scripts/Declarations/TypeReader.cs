using System.Text;
using SeqSql.Scalars;
using SeqSql.Scripts.Splitting;

namespace SeqSql.Scripts.Declarations;

/// <summary>Reads a column's type, and stops where its options start.</summary>
internal static class TypeReader
{
    private static readonly Words Options = new(
        "AS NOT NULL DEFAULT PRIMARY UNIQUE CONSTRAINT REFERENCES CHECK GENERATED COLLATE INVISIBLE VISIBLE WITH");

    private static readonly Words LaterWords = new(
        "PRECISION VARYING ARRAY UNSIGNED LARGE OBJECT RAW VARCHAR YEAR MONTH DAY HOUR MINUTE SECOND TO");

    // These are shorthand in a declaration, and no type to cast to.
    private static readonly Dictionary<string, string> Serials = new(StringComparer.OrdinalIgnoreCase)
    {
        ["smallserial"] = "smallint",
        ["serial2"] = "smallint",
        ["serial"] = "integer",
        ["serial4"] = "integer",
        ["bigserial"] = "bigint",
        ["serial8"] = "bigint",
    };

    /// <summary>Null for a computed column, and where only options are given.</summary>
    public static SqlType? Read(Cursor cursor)
    {
        var (tokens, start) = (cursor.Tokens, cursor.Position);
        var isNational = cursor.Take("NATIONAL");
        if ((!isNational && cursor.Sees(Options)) || cursor.TakeQualifiedName() is null)
        {
            return null;
        }

        while (cursor.TakeGroup() is not null || cursor.Take(LaterWords) || TakeBrackets(cursor)
            || cursor.Take("WITH", "TIME", "ZONE") || cursor.Take("WITHOUT", "TIME", "ZONE")
            || cursor.Take("WITH", "LOCAL", "TIME", "ZONE"))
        {
        }

        var text = Spell(tokens, start, cursor.Position);
        return new SqlType(Serials.GetValueOrDefault(text, text));
    }

    private static bool TakeBrackets(Cursor cursor)
    {
        if (!cursor.Take("["))
        {
            return false;
        }

        _ = cursor.TakeName();
        return cursor.Take("]");
    }

    private static string Spell(Tokens tokens, int from, int to)
    {
        var text = new StringBuilder();
        for (var i = from; i < to; i++)
        {
            var isSpaced = i > from
                && (tokens.Is(i - 1, ",") || (tokens.IsName(i) && (tokens.IsName(i - 1) || tokens.Is(i - 1, ")"))));
            var word = tokens.Text(i);

            // SQL Server scripts even its built-in types in brackets.
            var isBracketed = word is ['[', _, .., ']']
                && word[1..^1].ToArray().All(c => char.IsAsciiLetterOrDigit(c) || c == '_');
            text.Append(isSpaced ? " " : "").Append(isBracketed ? word[1..^1] : word);
        }

        return text.ToString();
    }
}
