namespace SeqSql.Tests;

/// <summary>The files of the checkout that the tests were built from.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    public static SourceFile Read(string relative) => new(relative, File.ReadAllText(PathOf(relative)));

    /// <summary>The names of a folder's .sql files, less the extension. Outputs such as a.pg.verified.sql are left out.</summary>
    public static IEnumerable<string> SqlFiles(string folder) => Directory.GetFiles(PathOf(folder), "*.sql")
        .Select(file => Path.GetFileNameWithoutExtension(file))
        .Where(name => !name.Contains('.'))
        .Order(StringComparer.Ordinal);

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Transpile.sln")))
        {
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests must run inside a checkout.");
        }

        return folder.FullName;
    }
}
