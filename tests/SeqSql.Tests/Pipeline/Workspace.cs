using System.Text;
using SeqSql.Cli;

namespace SeqSql.Tests.Pipeline;

/// <summary>A temporary folder in which the command runs, within the test's process.</summary>
internal sealed class Workspace : IDisposable
{
    public const string Query = "SEQ VT (SELECT a FROM t WITH TIME (b, e) WHERE a > 0);\n";

    public string Root { get; } = Directory.CreateTempSubdirectory("seqsql test ").FullName;

    public string PathOf(string name) => Path.Combine(Root, name);

    public void Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    public void Write(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name))!);
        File.WriteAllBytes(PathOf(name), bytes);
    }

    public string Read(string name) => Encoding.UTF8.GetString(File.ReadAllBytes(PathOf(name)));

    /// <summary>Every file and folder below, in order.</summary>
    public string[] Entries(string folder = "") =>
    [
        .. Directory.GetFileSystemEntries(PathOf(folder), "*", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(PathOf(folder), path).Replace('\\', '/')).Order(StringComparer.Ordinal),
    ];

    /// <param name="call">The arguments, between spaces.</param>
    public Outcome Run(string call, string input = "", Func<Terminal, Terminal>? adjust = null)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        var terminal = new Terminal(new MemoryStream(Encoding.UTF8.GetBytes(input)), output, error)
        {
            Directory = Root,
            Variable = _ => null,
        };
        var exitCode =
            Cli.Program.Run(call.Split(' ', StringSplitOptions.RemoveEmptyEntries), adjust?.Invoke(terminal) ?? terminal);
        return new Outcome(exitCode, output.ToString(), error.ToString());
    }

    /// <summary>Runs a call that must succeed without a word, and returns its standard output.</summary>
    public string Succeed(string call, string input = "")
    {
        var outcome = Run(call, input);
        Assert.Equal((0, ""), (outcome.ExitCode, outcome.Error));
        return outcome.Out;
    }

    public void Fail(string call, int exitCode, string message)
    {
        var outcome = Run(call);
        Assert.Contains(message, outcome.Error);
        Assert.Equal((exitCode, ""), (outcome.ExitCode, outcome.Out));
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
