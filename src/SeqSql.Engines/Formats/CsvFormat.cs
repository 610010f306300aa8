using System.Buffers;
using SeqSql.Engines.Values;

namespace SeqSql.Engines.Formats;

/// <summary>RFC 4180 with a header. NULL is empty, and the empty string is two quotes.</summary>
internal static class CsvFormat
{
    private static readonly SearchValues<char> NeedsQuotes = SearchValues.Create(",\"\r\n");

    public static void Write(ResultSet result, TextWriter output, bool isTerminal)
    {
        // The header waits for the first row, so that a query that fails writes nothing.
        using var rows = result.Rows.GetEnumerator();
        var hasRow = rows.MoveNext();
        WriteRow([.. result.Columns.Select(column => column.Name)], output, isTerminal);
        for (; hasRow; hasRow = rows.MoveNext())
        {
            WriteRow(rows.Current, output, isTerminal);
        }
    }

    private static void WriteRow(string?[] row, TextWriter output, bool isTerminal)
    {
        for (var at = 0; at < row.Length; at++)
        {
            if (at > 0)
            {
                output.Write(',');
            }

            var value = isTerminal && row[at] is { } shown ? TerminalText.Harmless(shown) : row[at];
            var isQuoted = value is "" or [' ', ..] or [.., ' '] || value.AsSpan().ContainsAny(NeedsQuotes);
            output.Write(isQuoted ? $"\"{value!.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : value);
        }

        output.WriteLine();
    }
}
