using SeqSql.Dialects;

namespace SeqSql.Sql;

/// <summary>Hands out names that the engine tells apart, as close to the wish as it can.</summary>
internal sealed class NamePool(Dialect dialect, IEnumerable<Identifier> reserved)
{
    private readonly HashSet<string> taken = [.. reserved.Select(name => Key(dialect, name))];

    public Identifier Take(Identifier wish)
    {
        var name = wish;
        for (var number = 2; !taken.Add(Key(dialect, name)); number++)
        {
            name = wish with { Text = Shorten(wish.Text, dialect.MaxNameLength - 6) + "_" + number };
        }

        return name;
    }

    public void Reserve(Identifier name) => taken.Add(Key(dialect, name));

    public void Release(Identifier name) => taken.Remove(Key(dialect, name));

    // PostgreSQL cuts a long name without a word, so two that differ only past the limit are the same.
    private static string Key(Dialect dialect, Identifier name) => Shorten(dialect.Key(name), dialect.MaxNameLength);

    private static string Shorten(string text, int bytes)
    {
        var used = 0;
        return text.Length * 3 <= bytes
            ? text
            : string.Concat(text.EnumerateRunes().TakeWhile(rune => (used += rune.Utf8SequenceLength) <= bytes));
    }
}
