using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace SeqSql.Cli.Reporting;

internal static class JsonReports
{
    public static JsonSerializerOptions Readable { get; } =
        new() { WriteIndented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static string Plain(IEnumerable<Finding> findings) =>
        new JsonArray([.. findings.Select(Plain)]).ToJsonString(Readable);

    public static string Sarif(IReadOnlyList<Finding> findings) => new JsonObject
    {
        ["$schema"] = "https://json.schemastore.org/sarif-2.1.0.json",
        ["version"] = "2.1.0",
        ["runs"] = new JsonArray(new JsonObject
        {
            ["tool"] = new JsonObject
            {
                ["driver"] = new JsonObject
                {
                    ["name"] = "seqsql",
                    ["rules"] = new JsonArray(
                        [.. findings.Select(finding => finding.Diagnostic.Code).Distinct()
                            .Select(code => new JsonObject { ["id"] = code })]),
                },
            },
            ["columnKind"] = "utf16CodeUnits",
            ["results"] = new JsonArray([.. findings.Select(SarifResult)]),
        }),
    }.ToJsonString(Readable);

    private static JsonObject Plain(Finding finding)
    {
        var diagnostic = finding.Diagnostic;
        var result = new JsonObject
        {
            ["severity"] = finding.Level,
            ["code"] = diagnostic.Code,
            ["message"] = diagnostic.Message,
            ["hint"] = diagnostic.Hint,
        };
        if (finding.HasPlace)
        {
            (result["file"], result["line"], result["column"]) = (diagnostic.File.Path, diagnostic.Line, diagnostic.Column);
            (result["endLine"], result["endColumn"]) = (finding.End.Line, finding.End.Column);
        }

        if (finding.Diff is not null)
        {
            result["diff"] = finding.Diff;
        }

        return result;
    }

    private static JsonObject SarifResult(Finding finding) => new()
    {
        ["ruleId"] = finding.Diagnostic.Code,
        ["level"] = finding.Level,
        ["message"] = new JsonObject { ["text"] = finding.WholeMessage },
        ["locations"] = !finding.HasPlace ? new JsonArray() : new JsonArray(new JsonObject
        {
            ["physicalLocation"] = new JsonObject
            {
                ["artifactLocation"] = new JsonObject { ["uri"] = UriOf(finding.Diagnostic.File.Path) },
                ["region"] = new JsonObject
                {
                    ["startLine"] = finding.Diagnostic.Line,
                    ["startColumn"] = finding.Diagnostic.Column,
                    ["endLine"] = finding.End.Line,
                    ["endColumn"] = finding.End.Column,
                },
            },
        }),
    };

    private static string UriOf(string path)
    {
        var escaped = string.Join('/', path.Split('/', Path.DirectorySeparatorChar).Select(Uri.EscapeDataString));
        return !Path.IsPathFullyQualified(path) ? escaped
            : OperatingSystem.IsWindows() ? new Uri(path).AbsoluteUri
            : "file://" + escaped;
    }
}
