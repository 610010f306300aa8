using DiffPlex.Renderer;

namespace SeqSql.Cli.Compiling;

internal static class Diff
{
    // Comparing takes time with the square of the differences, and nobody reads more.
    private const int MaxLines = 2000;

    /// <summary>A unified diff, from the file on disk to what it should hold.</summary>
    public static string Between(string path, string old, string fresh)
    {
        static string Bare(string text) => text.TrimStart('\uFEFF').ReplaceLineEndings("\n").TrimEnd('\n');
        if (old != "" && Bare(old) == Bare(fresh))
        {
            return "Only the line ends or the byte order mark differ.";
        }

        var same = old.AsSpan().CommonPrefixLength(fresh);
        var lines = old.AsSpan(0, same).Count('\n');
        var start = lines < MaxLines ? 0 : old.LastIndexOf('\n', same - 1) + 1;
        var (left, right) = (Part(old, start), Part(fresh, start));
        var diff = UnidiffRenderer.GenerateUnidiff(left, right, path, $"{path} (compiled)", ignoreWhitespace: false)
            .ReplaceLineEndings("\n").TrimEnd('\n');
        return (start > 0 ? $"Lines count from line {lines + 1}.\n" : "") + diff
            + (start + left.Length < old.Length || start + right.Length < fresh.Length ? "\nThe rest is left out." : "");
    }

    private static string Part(string text, int start)
    {
        var end = start;
        for (var line = 0; line < 2 * MaxLines && end < text.Length; line++)
        {
            end = text.IndexOf('\n', end) is >= 0 and var next ? next + 1 : text.Length;
        }

        return text[start..end];
    }
}
