namespace SeqSql.Cli.Files;

/// <param name="Path">As the user would write it.</param>
/// <param name="Name">Relative to the folder that was named, or else the file's own name.</param>
internal sealed record SqlFile(string Path, string Name);

/// <summary>Finds the <c>.sql</c> files that paths stand for.</summary>
internal static class SqlFiles
{
    /// <param name="skipped">A folder not to enter.</param>
    public static List<SqlFile> Find(IEnumerable<string> paths, Terminal terminal, string? skipped = null) =>
    [
        .. paths.SelectMany(path => IsFolder(path, terminal)
            ? FileErrors.Guard("read", path, () => InFolder(path, terminal, skipped))
            : [new SqlFile(path, Path.GetFileName(path))]),
    ];

    public static bool IsFolder(string path, Terminal terminal) =>
        path != SourceReader.StandardInput && Directory.Exists(terminal.FullPath(path));

    private static List<SqlFile> InFolder(string root, Terminal terminal, string? skipped)
    {
        var found = new List<SqlFile>();
        var seen = new HashSet<string>(RealPath.Comparer) { RealPath.Of(terminal.FullPath(root)) };
        if (skipped is not null)
        {
            seen.Add(RealPath.Of(terminal.FullPath(skipped)));
        }

        var pending = new Queue<string>([""]);
        while (pending.TryDequeue(out var folder))
        {
            var entries = new DirectoryInfo(terminal.FullPath(Path.Join(root, folder))).EnumerateFileSystemInfos();
            foreach (var entry in entries.OrderBy(entry => entry.LinkTarget is not null)
                .ThenBy(entry => entry.Name, StringComparer.Ordinal))
            {
                var name = folder == "" ? entry.Name : $"{folder}/{entry.Name}";
                if (entry is DirectoryInfo && seen.Add(RealPath.Of(entry.FullName)))
                {
                    pending.Enqueue(name);
                }

                // macOS leaves a binary ._NAME beside each file on other file systems.
                else if (entry is FileInfo && entry.Extension.Equals(".sql", StringComparison.OrdinalIgnoreCase)
                    && !entry.Name.StartsWith("._", StringComparison.Ordinal))
                {
                    found.Add(new SqlFile(Path.Join(root, name), name));
                }
            }
        }

        return found.Count > 0
            ? [.. found.OrderBy(file => file.Name, MigrationOrder.Natural)]
            : throw new WrongCallException($"there is no .sql file in {root}", "Name the folder that holds the sources.");
    }
}
