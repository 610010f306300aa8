using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using SeqSql.Cli.Files;
using SeqSql.Cli.Reporting;

namespace SeqSql.Cli.Compiling;

/// <summary>The <c>seqsql.lock</c> of one output folder: from which source each versioned migration in it was written.</summary>
internal sealed class LockFile
{
    private const int Format = 1;

    private readonly SortedDictionary<string, string> sources = new(StringComparer.Ordinal);

    public LockFile(string folder, Terminal terminal)
    {
        Path = System.IO.Path.Join(folder, "seqsql.lock");
        if (File.Exists(terminal.FullPath(Path)))
        {
            Parse(SourceReader.Read(Path, terminal).Text);
        }
    }

    public string Path { get; }

    public bool HasChanged { get; private set; }

    /// <summary>Line ends and the encoding do not count, since a checkout may change them.</summary>
    public static string HashOf(SourceFile source) =>
        "sha256:" + Convert.ToHexStringLower(
            SHA256.HashData(Encoding.UTF8.GetBytes(source.Text.Replace("\r\n", "\n", StringComparison.Ordinal))));

    public string? SourceOf(string output) => sources.GetValueOrDefault(System.IO.Path.GetFileName(output));

    public void Record(string output, string hash)
    {
        HasChanged |= SourceOf(output) != hash;
        sources[System.IO.Path.GetFileName(output)] = hash;
    }

    public byte[] Bytes()
    {
        var entries = new JsonObject(sources.Select(entry => KeyValuePair.Create(entry.Key, (JsonNode?)entry.Value)));
        return Encoding.UTF8.GetBytes(
            new JsonObject { ["format"] = Format, ["sources"] = entries }.ToJsonString(JsonReports.Readable) + "\n");
    }

    private void Parse(string text)
    {
        try
        {
            var root = JsonElement.Parse(text, new JsonDocumentOptions { AllowTrailingCommas = true });
            if (root.GetProperty("format").GetInt32() is not Format and var other)
            {
                throw new WrongCallException(
                    $"cannot read {Path}: it has format {other}, and this seqsql knows format {Format}", "Upgrade seqsql.");
            }

            foreach (var entry in root.GetProperty("sources").EnumerateObject())
            {
                sources[entry.Name] = entry.Value.GetString() ?? "";
            }
        }
        catch (Exception failure)
            when (failure is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new WrongCallException($"cannot read {Path}: it is damaged",
                "Restore it from version control. After a merge conflict, keep the entries of both sides.");
        }
    }
}
