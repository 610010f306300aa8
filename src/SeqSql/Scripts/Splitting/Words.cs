namespace SeqSql.Scripts.Splitting;

/// <summary>A set of keywords, in any letter case.</summary>
internal sealed class Words(string separatedBySpaces)
{
    private readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> words =
        new HashSet<string>(separatedBySpaces.Split(' ', StringSplitOptions.RemoveEmptyEntries), StringComparer.OrdinalIgnoreCase)
            .GetAlternateLookup<ReadOnlySpan<char>>();

    public bool Has(ReadOnlySpan<char> word) => words.Contains(word);
}
