using System.Text.RegularExpressions;

namespace SeqSql.Engines.Csv;

/// <summary>
/// Turns header cells into column names: <c>Unit Price</c> is <c>unit_price</c>, unless the query spells it otherwise.
/// </summary>
/// <param name="known">The names in the query, and those of the obvious period columns.</param>
internal sealed partial class HeaderNames(IEnumerable<string> known)
{
    private readonly ILookup<string, string> byLetters = known.ToLookup(Letters);

    public bool IsKnown(string cell) => Letters(cell) is { Length: > 0 } letters && byLetters.Contains(letters);

    public Seq<string> Of(IEnumerable<string> header) =>
        Unique(header.Select((cell, at) => NameOf(cell.Trim()) is { Length: > 0 } name ? name : $"column{at + 1}"));

    /// <summary>Gives each repeat of a name the first suffix <c>_2</c>, <c>_3</c>, … that no other name has.</summary>
    public static Seq<string> Unique(IEnumerable<string> names)
    {
        var all = names.ToSeq();
        var taken = all.ToHashSet(StringComparer.OrdinalIgnoreCase);
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        return all.Map(name => seen.Add(name)
            ? name
            : Enumerable.Range(2, all.Count).Select(n => $"{name}_{n}").First(taken.Add));
    }

    private static string Letters(string name) => Snake(name).Replace("_", "", StringComparison.Ordinal);

    private static string Snake(string name) =>
        Punctuation().Replace(Typography.Plain(name), " ").Trim().Replace(' ', '_').ToLowerInvariant();

    [GeneratedRegex(@"\W+")]
    private static partial Regex Punctuation();

    private string NameOf(string cell)
    {
        var snake = Snake(cell);
        var spellings = byLetters[Letters(cell)].ToSeq();
        return spellings.Contains(snake, StringComparer.OrdinalIgnoreCase) ? snake
            : spellings.FirstOrDefault(name => name.Equals(cell, StringComparison.OrdinalIgnoreCase))
            ?? spellings.FirstOrDefault(_ => snake.Length > 0)
            ?? snake;
    }
}
