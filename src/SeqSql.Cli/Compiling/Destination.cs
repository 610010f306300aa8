using SeqSql.Cli.Files;
using SeqSql.Cli.Options;

namespace SeqSql.Cli.Compiling;

/// <summary>The file or folder that <c>-o</c> names.</summary>
internal sealed class Destination(string path, bool isFolder, Terminal terminal)
{
    public string? Folder => isFolder ? path : null;

    /// <summary>Null for standard output.</summary>
    public static Destination? Of(string? flag, Config config, string[] inputs, Terminal terminal)
    {
        bool IsFolder(string path) => SqlFiles.IsFolder(path, terminal);
        static bool IsSql(string path) => path.EndsWith(".sql", StringComparison.OrdinalIgnoreCase);

        // A query that is compiled on the side must not land among the configured migrations.
        var configured = config.OnePath("output");
        var applies = configured is not null
            && (IsSql(configured) || inputs.Any(IsFolder) || inputs.SequenceEqual(config.Paths("input")));
        var path = flag ?? (applies ? configured : null);
        if (path is null or "-" or "/dev/stdout")
        {
            return null;
        }

        var isMany = inputs.Length > 1 || inputs.Any(IsFolder);
        if (isMany && !IsFolder(path) && (IsSql(path) || File.Exists(terminal.FullPath(path))))
        {
            throw new WrongCallException($"a folder or several files cannot be written to the one file {path}",
                "Name a folder with -o, or leave it out to get all the SQL on standard output.");
        }

        return new Destination(path, isMany || IsFolder(path) || Path.EndsInDirectorySeparator(path), terminal);
    }

    /// <summary>The output's path for each file.</summary>
    /// <param name="alsoRead">The other files that the command reads.</param>
    public List<string> Place(List<SqlFile> files, IEnumerable<string> alsoRead)
    {
        string Real(string file) => FileErrors.Guard("read", file, () => RealPath.Of(terminal.FullPath(file)));
        var read = files.Select(file => file.Path).Concat(alsoRead).Where(file => file is not ("" or SourceReader.StandardInput))
            .Select(Real).ToHashSet(RealPath.Comparer);
        var taken = new Dictionary<string, SqlFile>(RealPath.Comparer);
        return files.ConvertAll(file =>
        {
            if (isFolder && file.Path == SourceReader.StandardInput)
            {
                throw new WrongCallException($"standard input has no name to give a file in {path}", "Name a file with -o.");
            }

            var target = isFolder ? Path.Join(path, file.Name) : path;
            var real = Real(target);
            return read.Contains(real)
                ? throw new WrongCallException($"{target} is an input, so it is not overwritten", "Name another place with -o.")
                : taken.TryAdd(real, file) ? target
                : throw new WrongCallException(
                    $"{taken[real].Path} and {file.Path} would both be written to {target}",
                    "Rename one, or name the folder that holds both.");
        });
    }
}
