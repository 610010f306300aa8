using System.CommandLine;
using SeqSql.Conformance;
using SeqSql.Scripts;

namespace SeqSql.Cli.Compiling;

internal static class ConformanceCommand
{
    public static Command Create(Terminal terminal)
    {
        var dialect = new Option<string>("--dialect")
        {
            HelpName = "pg|mssql|oracle|teradata|duckdb",
            Description = "The engine that is to run the script.",
        };
        var command = new Command("conformance", "Print a script that checks the emitted SQL on your own engine.") { dialect };
        command.SetAction(call =>
        {
            var name = call.GetValue(dialect) ?? throw new InvalidOptionException("no dialect is given", "Add --dialect NAME.");
            terminal.Out.Write(new ConformanceScript(Settings.FindDialect(name)).Write());
        });
        return command;
    }
}
