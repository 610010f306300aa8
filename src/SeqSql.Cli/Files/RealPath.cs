namespace SeqSql.Cli.Files;

/// <summary>Paths with their links followed, so that two spellings of one file compare equal.</summary>
internal static class RealPath
{
    private const int MaxLinks = 40;

    public static StringComparer Comparer { get; } = OperatingSystem.IsLinux()
        ? StringComparer.Ordinal
        : StringComparer.OrdinalIgnoreCase;

    /// <summary>The file need not exist.</summary>
    public static string Of(string fullPath) => Of(Path.TrimEndingDirectorySeparator(fullPath), 0);

    private static string Of(string path, int links)
    {
        if (Path.GetDirectoryName(path) is not { } parent)
        {
            return path;
        }

        var folder = Of(parent, links);
        path = Path.Join(folder, Path.GetFileName(path));
        return new FileInfo(path).LinkTarget is not { } target ? path
            : links < MaxLinks ? Of(Path.TrimEndingDirectorySeparator(Path.GetFullPath(target, folder)), links + 1)
            : throw new IOException("Its links form a loop");
    }
}
