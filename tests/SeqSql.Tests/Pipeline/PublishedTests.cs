using System.Text.RegularExpressions;
using PublicApiGenerator;
using SeqSql.Cli;
using SeqSql.Cli.Options;
using SeqSql.Diagnostics;

namespace SeqSql.Tests.Pipeline;

/// <summary>What users rely on is written down, and stays in step with the code.</summary>
public partial class PublishedTests
{
    [Fact]
    public void The_docs_list_exactly_the_diagnostic_codes() => Assert.Equal(
        Enum.GetValues<Code>().Select(code => $"SEQ{(int)code}"),
        CodeRow().Matches(Repository.Read("docs/diagnostics.md").Text).Select(row => row.Groups[1].Value));

    [Fact]
    public void The_docs_name_every_option_of_compile_and_every_key()
    {
        var compile = Cli.Program.Commands(new Terminal(Stream.Null, TextWriter.Null, TextWriter.Null))
            .Subcommands.Single(command => command.Name == "compile");
        var docs = Repository.Read("docs/command-line.md").Text;
        Assert.All(compile.Options, option => Assert.Contains($"`{option.Name}", docs));
        Assert.All(Config.Keys, key => Assert.Contains($"| `{key}` |", docs));
    }

    [Fact]
    public Task The_public_api_is_the_tracked_one() =>
        Verify(typeof(Compiler).Assembly.GeneratePublicApi(new ApiGeneratorOptions { IncludeAssemblyAttributes = false }))
            .UseFileName("PublicApi").DisableDiff();

    [GeneratedRegex(@"^\| (SEQ\d{4}) \|", RegexOptions.Multiline)]
    private static partial Regex CodeRow();
}
