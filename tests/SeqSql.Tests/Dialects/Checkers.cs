using System.Diagnostics;
using System.Text.Json.Nodes;

namespace SeqSql.Tests.Dialects;

/// <summary>
/// The independent PL/SQL parser and the translator in <c>tests/checkers</c>. Node ends with its standard input.
/// </summary>
public sealed class Checkers : IDisposable
{
    private Process? node;

    /// <summary>The first syntax error, or null.</summary>
    public string? OracleError(string sql) => (string?)Ask(new() { ["sql"] = sql })["error"];

    public string Translate(string sql, string from, string to)
    {
        var answer = Ask(new() { ["sql"] = sql, ["from"] = from, ["to"] = to });
        return (string?)answer["sql"] ?? throw new InvalidOperationException($"The translator says: {answer["error"]}\n{sql}");
    }

    public void Dispose()
    {
        node?.StandardInput.Close();
        node?.WaitForExit();
        node?.Dispose();
    }

    private static Process Start()
    {
        var folder = Repository.PathOf("tests/checkers");
        if (!Directory.Exists(Path.Combine(folder, "node_modules")))
        {
            const string Message = "The checkers are not installed. Run: npm ci --prefix tests/checkers";
            throw Environment.GetEnvironmentVariable("CI") == "true" ? new FileNotFoundException(Message)
                : new SkipException(Message);
        }

        return Process.Start(new ProcessStartInfo(OutsideProgram.Require("node"), ["serve.mjs"])
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        })!;
    }

    private JsonNode Ask(JsonObject request)
    {
        node ??= Start();
        node.StandardInput.WriteLine(request.ToJsonString());
        return JsonNode.Parse(node.StandardOutput.ReadLine() ?? throw new IOException("Node has ended."))!;
    }
}
