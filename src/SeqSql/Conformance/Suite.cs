using SeqSql.Dialects;

namespace SeqSql.Conformance;

/// <summary>A table or a check of a <c>conformance.txt</c>, which describes the format.</summary>
/// <param name="Text">The columns of a table, or the block of a check.</param>
/// <param name="Rows">The values of each row, as standard SQL.</param>
internal sealed record Entry(string Kind, string Name, string Text, Seq<string> Rows)
{
    public bool IsTable => Kind == "table";
}

internal static class Suite
{
    /// <summary>The entries that all dialects share, and then the dialect's own.</summary>
    public static Seq<Entry> Of(Dialect dialect) =>
    [
        .. from file in DialectFiles.Checks(DialectFiles.Base).Concat(DialectFiles.Checks(dialect.Name))
           from section in ("\n" + file).Split("\n## ").Skip(1)
           let lines = section.Split('\n').Where(line => line.Length > 0 && line[0] != '#').ToList()
           let head = lines[0].Split(' ')
           select new Entry(
               head[0],
               head[1],
               string.Join('\n', lines.Skip(1).Where(line => line[0] != '=')),
               [.. lines.Where(line => line[0] == '=').SelectMany(line => line[1..].Split('|', StringSplitOptions.TrimEntries))]),
    ];
}
