using System.Text.RegularExpressions;

namespace SeqSql.Tests.Snapshots;

/// <summary>Just enough lexing to find the temporal clauses without the compiler's parser.</summary>
internal sealed partial class Tokens(string text)
{
    private readonly List<Match> tokens = [.. Token().Matches(text).Where(match => !match.Groups["comment"].Success)];

    public int Count => tokens.Count;

    /// <summary>The token's text, or nothing outside the script.</summary>
    public string this[int index] => index >= 0 && index < Count ? tokens[index].Value : "";

    public bool Match(int index, params string[] sequence) =>
        sequence.Select((word, i) => word.Equals(this[index + i], StringComparison.OrdinalIgnoreCase)).All(same => same);

    public bool IsAny(int index, params string[] words) => words.Any(word => Match(index, word));

    public static int Find(int start, int end, Func<int, bool> test) =>
        Enumerable.Range(start, end - start).FirstOrDefault(test, -1);

    /// <summary>The index of the parenthesis that closes the one at <paramref name="open"/>.</summary>
    public int Closing(int open)
    {
        var depth = 0;
        return Find(open, Count, i => (depth += this[i] switch { "(" => 1, ")" => -1, _ => 0 }) == 0);
    }

    /// <summary>The source from one token up to, but without, another.</summary>
    public string Text(int start, int end) =>
        start < end ? text[tokens[start].Index..(tokens[end - 1].Index + tokens[end - 1].Length)] : "";

    /// <summary>The same source, with each token passed through <paramref name="edit"/>.</summary>
    public string Edit(int start, int end, Func<int, string> edit) => string.Concat(Enumerable.Range(start, end - start)
        .Select(i => (i == start ? "" : text[(tokens[i - 1].Index + tokens[i - 1].Length)..tokens[i].Index]) + edit(i)));

    [GeneratedRegex("""(?<comment>--.*|/\*(?s:.*?)\*/)|'(?:[^']|'')*'|"(?:[^"]|"")*"|\w+|\S""")]
    private static partial Regex Token();
}
