using System.Text;
using Wcwidth;

namespace SeqSql.Engines.Formats;

/// <summary>Text as a terminal shows it.</summary>
internal static class TerminalText
{
    /// <summary>Spells out the characters that a terminal would obey and not show.</summary>
    public static string Harmless(string text) => !text.Any(IsCommand) ? text : string.Concat(text.Select(c => c switch
    {
        '\n' => "\\n",
        '\r' => "\\r",
        '\t' => "\\t",
        _ when IsCommand(c) => $"\\u{(int)c:x4}",
        _ => c.ToString(),
    }));

    public static string Cell(string? value) => value is null ? "NULL" : Harmless(value);

    public static int Width(string text) => Ascii.IsValid(text) ? text.Length : text.EnumerateRunes().Sum(Width);

    public static string Pad(string text, int width, bool alignRight = false)
    {
        var padding = new string(' ', Math.Max(0, width - Width(text)));
        return alignRight ? padding + text : text + padding;
    }

    /// <summary>Ends the text with an ellipsis where it is wider than that.</summary>
    public static string Cut(string text, int width)
    {
        var used = 0;
        return Width(text) <= width
            ? text
            : string.Concat(text.EnumerateRunes().TakeWhile(rune => (used += Width(rune)) < width)) + "…";
    }

    private static int Width(Rune rune) => Math.Max(0, UnicodeCalculator.GetWidth(rune));

    // Besides the controls, the marks that turn the direction of all the text after them.
    private static bool IsCommand(char c) =>
        char.IsControl(c) || c is (>= '\u2028' and <= '\u202e') or (>= '\u2066' and <= '\u2069');
}
