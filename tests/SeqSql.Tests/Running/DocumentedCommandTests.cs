using System.Text.RegularExpressions;
using SeqSql.Tests.Pipeline;

namespace SeqSql.Tests.Running;

/// <summary>
/// Runs the commands in the sh and console fences of the docs, on a copy of the examples. In a console fence the lines after a
/// command are its output, where a line of three dots stands for any lines.
/// </summary>
public sealed partial class DocumentedCommandTests
{
    [SkippableTheory]
    [InlineData("README.md")]
    [InlineData("docs/running.md")]
    public void Each_command_does_what_the_page_shows(string page)
    {
        using var workspace = new Workspace();
        foreach (var file in Directory.GetFiles(Repository.PathOf("examples"), "*", SearchOption.AllDirectories))
        {
            workspace.Write(Path.GetRelativePath(Repository.Root, file), File.ReadAllBytes(file));
        }

        var commands = (
            from fence in Fence().Matches(Repository.Read(page).Text)
            from command in Command().Matches(fence.Groups["body"].Value)
            select (Call: command.Groups["call"].Value, Target: command.Groups["target"].Value,
                Shown: fence.Groups["kind"].Value == "console" ? command.Groups["shown"].Value : "")).ToList();
        Assert.NotEmpty(commands);
        foreach (var (call, target, shown) in commands)
        {
            var withServer = Url().Replace(call, _ => workspace.Database("pg", Staff()));
            var outcome = workspace.Run(
                withServer, adjust: terminal => terminal with { Variable = name => name == "COLUMNS" ? "80" : null });
            var printed = outcome.Error + (target == "" ? outcome.Out : "");
            var expectedExit = shown.Contains("mismatch", StringComparison.Ordinal)
                || shown.Contains("error", StringComparison.Ordinal) ? 1 : 0;
            Assert.True(
                outcome.ExitCode == expectedExit && (shown.Trim() == "" || Shows(shown, printed)), $"seqsql {call}\n{printed}");
            if (target != "")
            {
                workspace.Write(target, outcome.Out);
            }
        }
    }

    private static bool Shows(string shown, string printed)
    {
        var lines = shown.TrimEnd().Split('\n').Select(line => line.Trim() == "..." ? @"(.*\n)*" : Regex.Escape(line) + "\n");
        return Regex.IsMatch(printed.TrimEnd() + "\n", $@"\A{string.Concat(lines)}\z");
    }

    private static string Staff()
    {
        var rows = File.ReadAllLines(Repository.PathOf("examples/csv/staff.csv")).Skip(1)
            .Select(line => $"({string.Join(", ", line.Split(',').Select(cell => cell == "" ? "NULL" : $"'{cell}'"))})");
        return $"""
            CREATE TABLE staff (name text, team text, salary int, valid_from date, valid_to date);
            INSERT INTO staff VALUES {string.Join(", ", rows)}
            """;
    }

    [GeneratedRegex(@"^```(?<kind>sh|console)\n(?<body>.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Fence();

    [GeneratedRegex(
        @"^(\$ )?(seqsql|dotnet run --project src/SeqSql\.Cli( -c Release)? --) (?<call>[^\n>#]+?)( > (?<target>\S+))?( +#.*)?\n"
        + @"(?<shown>((?!\$ |seqsql |dotnet ).*\n)*)", RegexOptions.Multiline)]
    private static partial Regex Command();

    [GeneratedRegex(@"postgres(ql)?://\S*")]
    private static partial Regex Url();
}
