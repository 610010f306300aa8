using System.Runtime.CompilerServices;

namespace SeqSql.Diagnostics;

/// <summary>Finds lines by offset. A line ends in LF, CRLF or CR.</summary>
internal static class SourceLines
{
    private static readonly ConditionalWeakTable<SourceFile, List<int>> Starts = [];

    public static (int Line, int Column) PositionOf(SourceFile file, int offset)
    {
        offset = Math.Clamp(offset, 0, file.Text.Length);
        var starts = Starts.GetValue(file, key => StartsOf(key.Text));
        var line = starts.BinarySearch(offset) is var found && found >= 0 ? found : ~found - 1;
        return (line + 1, offset - starts[line] + 1);
    }

    private static List<int> StartsOf(string text)
    {
        List<int> starts = [0];
        while (text.AsSpan(starts[^1]).IndexOfAny('\r', '\n') is >= 0 and var length)
        {
            var end = starts[^1] + length;
            starts.Add(end + (text.AsSpan(end).StartsWith("\r\n") ? 2 : 1));
        }

        return starts;
    }
}
