using System.Globalization;
using System.Text;

namespace SeqSql.Diagnostics;

/// <summary>Writes a diagnostic for people.</summary>
internal static class DiagnosticText
{
    // Of a longer line, only this much on each side of the fault is shown.
    private const int Reach = 100;

    public static string Format(Diagnostic diagnostic, bool colour)
    {
        var isError = diagnostic.Severity == Severity.Error;
        string Paint(string style, string text) => colour ? $"\e[{style}m{text}\e[0m" : text;
        var tone = isError ? "1;31" : "1;33";
        var (line, carets, indent) = Excerpt(diagnostic);
        var level = isError ? "error" : "warning";
        var place = $"{Printable(diagnostic.File.Path)}:{diagnostic.Line}:{diagnostic.Column}";
        var text = new StringBuilder(diagnostic.File is { Path: "", Text: "" }
            ? $"seqsql: {Paint(tone, level)}: "
            : $"{place}: {Paint(tone, $"{level} {diagnostic.Code}")}: ");
        text.Append(Paint("1", Printable(diagnostic.Message)));
        if (diagnostic.File.Text != "")
        {
            text.Append("\n  ").Append(line).Append("\n  ").Append(indent).Append(Paint(tone, new string('^', carets)));
        }

        if (diagnostic.Hint != "")
        {
            text.Append("\n  ").Append(Paint("36", "hint:")).Append(' ').Append(Printable(diagnostic.Hint));
        }

        return text.ToString();
    }

    /// <summary>Replaces the characters that a terminal would act on, or that would start a new line.</summary>
    public static string Printable(string text) => string.Concat(text.Select(c => c switch
    {
        '\t' => c,
        '\n' or '\r' => ' ',
        _ => char.IsControl(c) || c is (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069') ? '\uFFFD' : c,
    }));

    private static (string Line, int Carets, string Indent) Excerpt(Diagnostic diagnostic)
    {
        var source = diagnostic.File.Text;
        var start = Math.Clamp(diagnostic.Start, 0, source.Length);
        var lineStart = start - (diagnostic.Column - 1);
        var lineEnd = source.AsSpan(start).IndexOfAny('\r', '\n') is >= 0 and var length ? start + length : source.Length;
        var from = start - lineStart > 2 * Reach ? start - Reach : lineStart;
        var to = lineEnd - start > 2 * Reach ? start + Reach : lineEnd;
        var before = (from > lineStart ? "…" : "") + source[from..start];
        var marked = source[start..Math.Clamp(start + diagnostic.Length, start, to)];
        return (
            Printable(before + source[start..to] + (to < lineEnd ? "…" : "")),
            Math.Max(1, marked.EnumerateRunes().Sum(Width)),
            string.Concat(before.EnumerateRunes().Select(rune => rune.Value == '\t' ? "\t" : new string(' ', Width(rune)))));
    }

    // Accents take no cell of their own, and East Asian characters and emoji take two.
    private static int Width(Rune rune) =>
        Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.Format ? 0
        : rune.Value is (>= 0x2E80 and <= 0xA4CF) or (>= 0xAC00 and <= 0xD7A3) or (>= 0xFF01 and <= 0xFF60) or >= 0x1F300 ? 2
        : 1;
}
