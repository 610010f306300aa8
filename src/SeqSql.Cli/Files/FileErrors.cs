using System.Text.RegularExpressions;
using SeqSql.Text;

namespace SeqSql.Cli.Files;

/// <summary>Puts what goes wrong with a file into one line.</summary>
internal static partial class FileErrors
{
    public static T Guard<T>(string verb, string path, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new WrongCallException($"cannot {verb} {path}: {Reason(failure)}");
        }
    }

    public static string Reason(Exception failure) => failure switch
    {
        UnauthorizedAccessException => "permission denied",
        PathTooLongException => "the name is too long",
        FileNotFoundException or DirectoryNotFoundException => "there is no such file or folder",

        // How .NET reports a limit on the size of files.
        ArgumentOutOfRangeException => "the file is too large",
        ArgumentException => "this is not a valid path",
        _ => PathAtEnd().Replace(failure.Message, "").TrimEnd('.') is [var first, .. var rest]
            ? char.ToLowerInvariant(first) + rest
            : "",
    };

    public static WrongCallException Missing(string path, Terminal terminal)
    {
        var fullPath = terminal.FullPath(path);
        if (Directory.Exists(fullPath))
        {
            return new WrongCallException($"cannot read {path}: it is a folder", "Name a file.");
        }

        var folder = new DirectoryInfo(Path.GetDirectoryName(fullPath) ?? fullPath);
        var neighbours = folder.Exists
            ? folder.EnumerateFileSystemInfos().Select(entry => entry.Name).Order(StringComparer.Ordinal)
            : null;
        var closest = Spelling.Closest(Path.GetFileName(fullPath), neighbours?.AsEnumerable() ?? []);
        return new WrongCallException($"cannot read {path}: there is no such file or folder",
            closest is null ? "" : $"Did you mean {Path.Join(Path.GetDirectoryName(path), closest)}?");
    }

    [GeneratedRegex(@" : '.*'$", RegexOptions.Singleline)]
    private static partial Regex PathAtEnd();
}
