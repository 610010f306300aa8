using System.Text;
using System.Text.Unicode;

namespace SeqSql.Cli.Files;

/// <param name="Doubt">Why the encoding may be the wrong one, or null.</param>
internal sealed record DecodedText(string Text, bool HasMark, string? Doubt = null);

/// <summary>
/// Turns the bytes of a file into text: by its byte order mark, by the option, as UTF-8, or else as Windows-1252.
/// </summary>
internal static class TextDecoder
{
    // UTF-32 comes first: its mark starts like that of UTF-16.
    private static readonly Encoding[] Marked =
    [
        new UTF32Encoding(false, true, true), new UTF32Encoding(true, true, true), new UTF8Encoding(true, true),
        new UnicodeEncoding(false, true, true), new UnicodeEncoding(true, true, true),
    ];

    public static Encoding Find(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var plain = name.ToLowerInvariant().Replace('_', '-') switch
        {
            "utf8" or "utf-8-sig" or "utf-8-bom" => "utf-8",
            "utf16" => "utf-16",
            "latin-1" => "latin1",
            ['c', 'p', '1', '2', '5', var last] => $"windows-125{last}",
            ['1', '2', '5', var last] => $"windows-125{last}",
            _ => name,
        };
        try
        {
            return Encoding.GetEncoding(plain, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
        }
        catch (Exception unknown) when (unknown is ArgumentException or NotSupportedException)
        {
            throw new WrongCallException(
                $"unknown encoding '{name}'", "Give a name such as utf-8, utf-16, windows-1250 or shift_jis.");
        }
    }

    public static DecodedText Decode(ReadOnlySpan<byte> bytes, Encoding? chosen, string path)
    {
        foreach (var encoding in Marked)
        {
            if (bytes.StartsWith(encoding.Preamble))
            {
                return new DecodedText(
                    Decode(bytes[encoding.Preamble.Length..], path, encoding).TrimStart('\uFEFF'), HasMark: true);
            }
        }

        if (chosen is not null)
        {
            var isDoubtful = chosen.IsSingleByte && Utf8.IsValid(bytes) && !Ascii.IsValid(bytes);
            var doubt = isDoubtful ? $"this looks like UTF-8, but is read as {chosen.WebName}" : null;
            return new DecodedText(Decode(bytes, path, chosen), false, doubt);
        }

        // SQL starts with an ASCII character, which in UTF-16 has a zero byte.
        return bytes switch
        {
            [not 0, 0, _, _, ..] or [not 0, 0] => new DecodedText(Decode(bytes, path, Marked[3]), false),
            [0, not 0, ..] => new DecodedText(Decode(bytes, path, Marked[4]), false),
            _ when Utf8.IsValid(bytes) => new DecodedText(Decode(bytes, path, Marked[2]), false),
            _ => new DecodedText(
                Decode(bytes, path, Find("windows-1252")), false, "this file is not UTF-8, so it is read as Windows-1252"),
        };
    }

    private static string Decode(ReadOnlySpan<byte> bytes, string path, Encoding encoding)
    {
        try
        {
            var text = encoding.GetString(bytes);
            return !text.Contains('\0') ? text : throw new WrongCallException(
                $"cannot read {path}: it holds NUL characters, so it is not text",
                "Save it as plain text. For a dump, use pg_dump's plain format.");
        }
        catch (DecoderFallbackException failure)
        {
            var line = bytes[..Math.Clamp(failure.Index, 0, bytes.Length)].Count((byte)'\n') + 1;
            throw new WrongCallException(
                $"cannot read {path}: line {line} is not valid {encoding.WebName}",
                "Save the file as UTF-8, or name its encoding with --encoding.");
        }
    }
}
