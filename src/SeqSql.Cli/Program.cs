using System.CommandLine;
using SeqSql.Cli.Compiling;
using SeqSql.Cli.Files;
using SeqSql.Cli.Options;
using SeqSql.Cli.Reporting;
using SeqSql.Cli.Running;
using SeqSql.Diagnostics;

namespace SeqSql.Cli;

internal static class Program
{
    public static int Main(string[] args) => Run(args, Terminal.OfProcess());

    /// <summary>The whole command. Tests call this with a terminal of their own.</summary>
    public static int Run(string[] args, Terminal terminal)
    {
        terminal = terminal with { Reporter = new Reporter(terminal.Error, terminal.ErrorIsTerminal && terminal.AllowsColour) };
        try
        {
            var exitCode = Invoke(args, terminal);
            terminal.Reporter.Finish();
            return exitCode;
        }
        catch (IOException)
        {
            // Standard error itself cannot be written, so there is nowhere left to say so.
            return ExitCode.WrongCall;
        }
    }

    public static Command Commands(Terminal terminal) =>
        new("seqsql", "Compiles SEQ VT ( query ) to plain SQL that returns the query's whole history.")
        {
            CompileCommand.Create(terminal),
            RunCommand.Create(terminal),
            VerifyCommand.Create(terminal),
            ExplainCommand.Create(terminal),
            ConformanceCommand.Create(terminal),
        };

    private static int Invoke(string[] args, Terminal terminal)
    {
        try
        {
            var exitCode = CommandLine.Parse(Commands(terminal), args, terminal).Invoke(new InvocationConfiguration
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
            terminal.Reporter.Add(Severity.Error, wrong.Code, wrong.File, wrong.At.Start, wrong.At.Length,
                Passwords.Hidden(wrong.Message), wrong.Hint);
        }
        catch (InvalidOptionException wrong)
        {
            terminal.Fail(wrong.Message, wrong.Hint);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // Work on files reports its own failures.
            terminal.Fail($"cannot write the output: {FileErrors.Reason(failure)}", "");
        }
        catch (OutOfMemoryException)
        {
            terminal.Fail("there is not enough memory", "Compile fewer or smaller files in one call.");
        }
        catch (Exception failure)
        {
            terminal.Reporter.Add(
                Severity.Error, Code.InternalError, new SourceFile("", ""), 0, 0, $"internal error: {failure.Message}",
                "This is a fault in seqsql. Please report it together with the command.");
        }

        return ExitCode.WrongCall;
    }
}
