namespace SeqSql.Cli.Files;

/// <summary>Reads the SQL files that a command names.</summary>
internal static class SourceReader
{
    /// <summary>Reads a file, or standard input for <c>-</c>.</summary>
    public static SourceFile Read(string path, Terminal terminal)
    {
        try
        {
            using var reader = new StreamReader(path == "-" ? terminal.In : File.OpenRead(terminal.FullPath(path)));
            return new SourceFile(path == "-" ? "<stdin>" : path, reader.ReadToEnd());
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new WrongCallException($"cannot read {path}: {failure.Message}");
        }
    }
}
