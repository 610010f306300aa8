namespace SeqSql.Dialects;

/// <summary>The files of <c>dialects/</c>, embedded in the assembly.</summary>
internal static class DialectFiles
{
    /// <summary>The folder that every dialect inherits from.</summary>
    public const string Base = "base";

    private const string ManifestName = "dialect.json";

    private static readonly Seq<(string Resource, string Folder, string File)> Files =
    [
        .. from resource in typeof(DialectFiles).Assembly.GetManifestResourceNames().Order(StringComparer.Ordinal)
           let parts = resource.Split('/', '\\')
           where parts[0] == "dialects"
           select (resource, parts[1], parts[2]),
    ];

    public static IEnumerable<string> Folders =>
        Files.Where(file => file.File == ManifestName && file.Folder != Base).Select(file => file.Folder);

    public static string Manifest(string folder) => Read(folder, ManifestName).Single();

    public static IEnumerable<string> Templates(string folder) => Read(folder, ".sbn");

    public static IEnumerable<string> ScriptRules(string folder) => Read(folder, "script.json");

    public static IEnumerable<string> Checks(string folder) => Read(folder, "conformance.txt");

    private static IEnumerable<string> Read(string folder, string ending)
    {
        foreach (var file in Files.Keep(file => file.Folder == folder && file.File.EndsWith(ending, StringComparison.Ordinal)))
        {
            using var reader = new StreamReader(typeof(DialectFiles).Assembly.GetManifestResourceStream(file.Resource)!);
            yield return reader.ReadToEnd().ReplaceLineEndings("\n");
        }
    }
}
