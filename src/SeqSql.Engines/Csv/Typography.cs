using System.Text;

namespace SeqSql.Engines.Csv;

internal static class Typography
{
    private const int FullWidthOffset = '！' - '!';

    /// <summary>Turns full-width characters, fixed spaces and the minus sign into their ASCII forms.</summary>
    public static string Plain(string text) => Ascii.IsValid(text) ? text : string.Concat(text.Select(c => c switch
    {
        >= '！' and <= '～' => (char)(c - FullWidthOffset),
        '−' => '-',
        _ => char.IsWhiteSpace(c) ? ' ' : c,
    }));
}
