using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using SeqSql.Cli.Files;
using SeqSql.Diagnostics;
using SeqSql.Text;

namespace SeqSql.Cli.Options;

/// <summary>A <c>seqsql.json</c>: defaults for the options. Its paths start from its own folder.</summary>
internal sealed partial class Config
{
    public const string FileName = "seqsql.json";

    public static readonly string[] Keys =
    [
        "dialect", "input", "output", "schema", "time-from", "time-to", "no-optimize", "aggregate", "emit", "name",
        "encoding", "diagnostics", "periods", "default-periods", "versioned",
    ];

    private readonly SourceFile file;
    private readonly Dictionary<string, JsonElement> values = new(StringComparer.OrdinalIgnoreCase);

    private Config(SourceFile file) => this.file = file;

    /// <summary>Empty where there is no such file.</summary>
    public string Path => file.Path;

    /// <summary>The file that was named, or else the nearest one above the input, or else above the current folder.</summary>
    public static Config Find(string? named, string? input, Terminal terminal)
    {
        var path = named ?? (input is null or SourceReader.StandardInput ? null : Above(terminal.FullPath(input), terminal))
            ?? Above(terminal.Directory, terminal);
        var config = new Config(path is null ? new SourceFile("", "") : SourceReader.Read(path, terminal));
        config.Parse();
        return config;
    }

    public string? Text(string key) => !values.TryGetValue(key, out var value) ? null : value.ValueKind switch
    {
        JsonValueKind.String => value.GetString(),
        JsonValueKind.Number => value.GetRawText(),
        _ => throw Fault(key, $"\"{key}\" must be a string", "Put the value in double quotes."),
    };

    public bool? Flag(string key) => !values.TryGetValue(key, out var value) ? null
        : value.ValueKind is JsonValueKind.True or JsonValueKind.False ? value.GetBoolean()
        : throw Fault(key, $"\"{key}\" must be true or false", "Write it without quotes.");

    public string[] Texts(string key) => values.TryGetValue(key, out var value) ? TextsOf(key, value) : [];

    public string[] Paths(string key) => [.. Texts(key).Select(FromHere)];

    public string? OnePath(string key) => Text(key) is { } path ? FromHere(path) : null;

    /// <summary>A period is what <c>WITH TIME</c> has in its parentheses, or a list of its two columns.</summary>
    public Dictionary<string, string?> Periods()
    {
        const string Key = "periods";
        var periods = new Dictionary<string, string?>();
        if (values.TryGetValue(Key, out var tables) && tables.ValueKind != JsonValueKind.Object)
        {
            throw Fault(Key, $"\"{Key}\" must be an object", """Write it as { "salaries": "from_date, to_date" }.""");
        }

        foreach (var table in tables.ValueKind == JsonValueKind.Object ? tables.EnumerateObject().AsEnumerable() : [])
        {
            var period = table.Value.ValueKind == JsonValueKind.Null ? null : string.Join(", ", TextsOf(table.Name, table.Value));
            if (!periods.TryAdd(table.Name, period))
            {
                throw Fault(table.Name, $"\"{table.Name}\" is given twice", "Keep one of the two.");
            }
        }

        return periods;
    }

    /// <summary>Several periods, though a list of two plain names can only be meant as one.</summary>
    public string[] DefaultPeriods() =>
        Texts("default-periods") is var texts && texts.Length == 2 && !texts.Any(text => text.Contains(',') || text.Contains(' '))
            ? [string.Join(", ", texts)]
            : texts;

    /// <summary>An error that points at a key or a value, if the file has it.</summary>
    public WrongCallException Fault(string word, string message, string hint) =>
        file.Text.IndexOf($"\"{word}\"", StringComparison.OrdinalIgnoreCase) is >= 0 and var start
            ? FaultAt(start, word.Length + 2, message, hint)
            : FaultAt(0, 0, message, hint);

    private static string? Above(string fullPath, Terminal terminal)
    {
        for (var folder = fullPath; folder is not null; folder = System.IO.Path.GetDirectoryName(folder))
        {
            if (System.IO.Path.Join(folder, FileName) is var path && File.Exists(path))
            {
                return System.IO.Path.GetRelativePath(terminal.Directory, path);
            }
        }

        return null;
    }

    private string FromHere(string path) =>
        System.IO.Path.Combine(System.IO.Path.GetDirectoryName(Path)!, path.Replace('\\', '/'));

    private string[] TextsOf(string key, JsonElement value) =>
    [
        .. (value.ValueKind == JsonValueKind.Array ? value.EnumerateArray().AsEnumerable() : [value]).Select(item =>
            item.ValueKind == JsonValueKind.String
                ? item.GetString()!
                : throw Fault(key, $"\"{key}\" must be a string or a list of strings", "Put each value in double quotes.")),
    ];

    private void Parse()
    {
        // Outside strings and comments, any pasted space is as good as a plain one.
        var text = TextOrOddSpace()
            .Replace(file.Text, match => match.Groups["space"].Success ? " " : match.Value == "\r" ? "\n" : match.Value);
        if (string.IsNullOrWhiteSpace(text))
        {
            return;
        }

        try
        {
            var root = JsonElement.Parse(
                text, new JsonDocumentOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true });
            if (root.ValueKind != JsonValueKind.Object)
            {
                throw FaultAt(0, 1, "the configuration must be an object", """Write it as { "dialect": "pg" }.""");
            }

            root.EnumerateObject().Where(member => member.Name != "$schema").ToList().ForEach(Take);
        }
        catch (JsonException failure)
        {
            throw SyntaxFault(text, failure);
        }
    }

    private void Take(JsonProperty member)
    {
        if (!Keys.Contains(member.Name, StringComparer.OrdinalIgnoreCase))
        {
            throw Fault(member.Name, $"unknown key \"{member.Name}\"",
                Spelling.Closest(member.Name, Keys) is { } closest
                    ? $"Did you mean \"{closest}\"?"
                    : $"The keys are {string.Join(", ", Keys)}.");
        }

        if (member.Value.ValueKind != JsonValueKind.Null && !values.TryAdd(member.Name, member.Value))
        {
            throw Fault(member.Name, $"\"{member.Name}\" is given twice", "Keep one of the two.");
        }
    }

    private WrongCallException SyntaxFault(string text, JsonException failure)
    {
        var lineStart = text.Split('\n').Take((int)(failure.LineNumber ?? 0)).Sum(line => line.Length + 1);
        var rest = Encoding.UTF8.GetBytes(text[Math.Min(lineStart, text.Length)..]);
        var at = lineStart + Encoding.UTF8.GetCharCount(rest, 0, (int)Math.Min(failure.BytePositionInLine ?? 0, rest.Length));
        var curly = text.AsSpan(Math.Min(lineStart, text.Length)).IndexOfAny("“”„‘’");
        return curly >= 0 && !text.AsSpan(lineStart, curly).Contains('\n')
            ? FaultAt(
                lineStart + curly, 1, $"this is a curly quote (U+{(int)text[lineStart + curly]:X4}), which JSON does not know",
                "Write a straight \" in its place.")
            : at > 0 && at <= text.Length && text[at - 1] == '\\'
            ? FaultAt(at - 1, 1, "a backslash in JSON must be doubled", "Write paths with / instead.")
            : FaultAt(at, 1, at >= text.Length ? "the JSON ends too early" : "this is not valid JSON",
                "Look for a missing comma, double quote or brace at or before this place.");
    }

    private WrongCallException FaultAt(int start, int length, string message, string hint) =>
        new(message, hint) { Code = Code.BadConfig, File = file, At = new TextSpan(start, start + length) };

    [GeneratedRegex("""
        "(\\.|[^"\\\r\n])*"|//[^\r\n]*|\r(?!\n)|(?<space>[\p{Zs}\u200B\uFEFF\x1A])
        """)]
    private static partial Regex TextOrOddSpace();
}
