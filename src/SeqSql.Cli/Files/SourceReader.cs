using System.Text;
using SeqSql.Diagnostics;

namespace SeqSql.Cli.Files;

/// <summary>The one place that reads SQL files and the configuration.</summary>
internal static class SourceReader
{
    public const string StandardInput = "-";

    private const int MaxMegabytes = 512;

    /// <summary>Reads a file, or standard input for <c>-</c>.</summary>
    public static SourceFile Read(string path, Terminal terminal, Encoding? encoding = null) =>
        Read(path, terminal, encoding, out _);

    public static SourceFile Read(string path, Terminal terminal, Encoding? encoding, out bool hasMark)
    {
        var name = path == StandardInput ? "<stdin>" : path;
        var bytes = FileErrors.Guard("read", name, () => ReadBytes(path, name, terminal));
        var decoded = TextDecoder.Decode(bytes, encoding, name);
        var file = new SourceFile(name, decoded.Text);
        if (decoded.Doubt is { } doubt)
        {
            terminal.Reporter.Add(
                Severity.Warning, Code.GuessedEncoding, file, file.Text.AsSpan().IndexOfAnyExceptInRange('\0', '\x7F'), 1,
                doubt, "Save it as UTF-8, or name its encoding with --encoding.");
        }

        hasMark = decoded.HasMark;
        return file;
    }

    private static ArraySegment<byte> ReadBytes(string path, string name, Terminal terminal)
    {
        const int MaxBytes = MaxMegabytes << 20;
        if (path != StandardInput && !File.Exists(terminal.FullPath(path)))
        {
            throw FileErrors.Missing(path, terminal);
        }

        if (path == StandardInput && !terminal.In.CanRead)
        {
            throw new WrongCallException("standard input can be read only once", "Give - for one input, and files for the rest.");
        }

        using var stream = path == StandardInput ? terminal.In : File.OpenRead(terminal.FullPath(path));
        var size = stream.CanSeek ? stream.Length : 0;
        var bytes = new MemoryStream(size <= MaxBytes ? (int)size : 0);
        var buffer = new byte[1 << 14];
        while (size <= MaxBytes && stream.Read(buffer) is > 0 and var count)
        {
            bytes.Write(buffer, 0, count);
            size = bytes.Length;
        }

        return size <= MaxBytes ? new ArraySegment<byte>(bytes.GetBuffer(), 0, (int)bytes.Length) : throw new WrongCallException(
            $"cannot read {name}: it is larger than the limit of {MaxMegabytes} MB",
            "Split it, and keep data apart from the blocks.");
    }
}
