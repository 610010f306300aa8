using System.CommandLine;
using SeqSql.Cli.Files;

namespace SeqSql.Cli.Compiling;

internal static class CompileCommand
{
    public static Command Create(Terminal terminal)
    {
        var path = new Argument<string>("PATH");
        var dialect = new Option<string>("--dialect") { Required = true };
        var command = new Command("compile", "Compile the SEQ VT blocks of SQL files.") { path, dialect };
        command.SetAction(call =>
        {
            var source = SourceReader.Read(call.GetRequiredValue(path), terminal);
            var result = Compiler.Compile(source, new CompileOptions(call.GetRequiredValue(dialect)));
            terminal.Report(result.Diagnostics);
            terminal.Out.Write(result.Sql);
            return result.Sql is null ? ExitCode.Faults : ExitCode.Success;
        });
        return command;
    }
}
