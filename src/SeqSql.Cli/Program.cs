using System.CommandLine;
using SeqSql.Cli.Compiling;

namespace SeqSql.Cli;

internal static class Program
{
    public static int Main(string[] args) => Run(args, Terminal.OfProcess());

    /// <summary>The whole command. Tests call this with a terminal of their own.</summary>
    public static int Run(string[] args, Terminal terminal)
    {
        var root = new RootCommand("Compiles SEQ VT ( query ) to plain SQL that returns the query's whole history.")
        {
            CompileCommand.Create(terminal),
        };
        try
        {
            var call = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
            if (call.Action is System.CommandLine.Invocation.ParseErrorAction)
            {
                throw new WrongCallException(call.Errors[0].Message, "Run 'seqsql --help' to see how to call it.");
            }

            var exitCode = call.Invoke(new InvocationConfiguration
            {
                Output = terminal.Out,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
            });
            terminal.Out.Flush();
            return exitCode;
        }
        catch (WrongCallException wrong)
        {
            terminal.Fail(wrong.Message, wrong.Hint);
            return ExitCode.WrongCall;
        }
    }
}
