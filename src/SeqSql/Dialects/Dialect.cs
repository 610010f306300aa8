using System.Text.Json;

namespace SeqSql.Dialects;

/// <summary>A target engine, as its manifest in <c>dialects/</c> describes it.</summary>
internal sealed class Dialect
{
    private static readonly Lazy<Seq<Dialect>> Known = new(() => [.. DialectFiles.Folders.Select(folder => new Dialect(folder))]);

    private readonly JsonElement manifest;
    private readonly string nameCase;

    private Dialect(string folder)
    {
        Name = folder;
        manifest = JsonElement.Parse(DialectFiles.Manifest(folder));
        nameCase = manifest.GetProperty("name_case").GetString()!;
    }

    public static Seq<Dialect> All => Known.Value;

    public string Name { get; }

    public Seq<string> Aliases => [.. manifest.GetProperty("aliases").EnumerateArray().Select(alias => alias.GetString()!)];

    public static Dialect? Find(string name) =>
        All.FirstOrDefault(dialect => dialect.Aliases.Append(dialect.Name).Contains(name, StringComparer.OrdinalIgnoreCase));

    /// <summary>The form in which the engine compares a name.</summary>
    public string Key(Identifier name) => (nameCase, name.IsQuoted) switch
    {
        ("ignored", _) or ("lower", false) => string.Concat(name.Text.Select(c => char.IsAsciiLetterUpper(c) ? (char)(c + 32) : c)),
        ("upper", false) => name.Text.ToUpperInvariant(),
        _ => name.Text,
    };

    public bool SameName(Identifier left, Identifier right) => Key(left) == Key(right);
}
