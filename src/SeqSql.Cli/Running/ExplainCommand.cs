using System.CommandLine;
using SeqSql.Blocks;
using SeqSql.Diagnostics;
using SeqSql.Engines.Formats;
using SeqSql.Engines.Running;

namespace SeqSql.Cli.Running;

internal enum Stage
{
    Ast,
    Algebra,
    Rewritten,
    Optimized,
}

internal sealed class ExplainCommand(Terminal terminal)
{
    private readonly SourceOptions source = new();

    private readonly Option<string> stage = new("--stage")
    {
        HelpName = "ast|algebra|rewritten|optimized",
        Description = "Print only this stage.",
    };

    private readonly Option<bool> steps = new("--steps") { Description = "Print the tree after each rule too." };

    private readonly Option<string> dialect = new("--dialect")
    {
        HelpName = "NAME",
        Description = "The target. The default is that of --db or seqsql.json, or else duckdb.",
    };

    // What the stages showed of each block, by its place in the file.
    private readonly SortedDictionary<int, List<View>> seen = [];

    public static Command Create(Terminal terminal)
    {
        var explain = new ExplainCommand(terminal);
        var command = explain.source.CommandWith(
            "explain", "Print the tree at each stage of compiling, and the rules that fired.", explain.stage, explain.steps,
            explain.dialect);
        command.SetAction(explain.Run);
        return command;
    }

    private int Run(ParseResult call)
    {
        var request = source.Read(call, terminal);
        var only = SourceOptions.Choice<Stage>(call, stage)?.ToString();
        var exitCode = Compile(request, call.GetValue(dialect));
        if (exitCode == ExitCode.Success && seen.Count == 0)
        {
            throw new WrongCallException(
                $"{request.Query.Path} holds no block to explain", "Give a file with a query inside SEQ VT ( … ).");
        }

        foreach (var (start, views) in seen)
        {
            var place = seen.Count > 1 ? $" (line {SourceLines.PositionOf(request.Query, start).Line})" : "";
            foreach (var group in views.GroupBy(view => view.Stage))
            {
                if (only is null || only.Equals(group.Key, StringComparison.OrdinalIgnoreCase))
                {
                    terminal.Out.WriteLine($"== {group.Key}{place}");
                    WriteStage([.. group], call.GetValue(steps));
                }
            }
        }

        return exitCode;
    }

    private void WriteStage(List<View> views, bool showsSteps)
    {
        var hasRules = views.Exists(view => view.Rule is not null);
        foreach (var (_, rule, tree) in views)
        {
            if (hasRules)
            {
                terminal.Out.WriteLine(rule is null ? "result" : $"rule {rule}");
            }

            foreach (var line in rule is null || showsSteps ? tree.TrimEnd().Split('\n') : [])
            {
                terminal.Out.WriteLine((hasRules ? "  " : "") + TerminalText.Harmless(line));
            }
        }

        terminal.Out.WriteLine();
    }

    // A query that compiles on its own needs no database. One that only run can take is explained as run compiles it.
    private int Compile(RunRequest request, string? chosen)
    {
        var options = request.Options with
        {
            Dialect = chosen ?? (request.Options.Dialect is [_, ..] configured ? configured : "duckdb"),
            CompileBlock = (block, context) =>
            {
                var views = seen[block.At.Start] = [];
                return BlockCompiler.Compile(
                    block, context with { Observer = (stage, rule, tree) => views.Add(new View(stage, rule, tree)) });
            },
        };
        if (request is { Database: null, Tables.IsEmpty: true } && Compiler.Compile(request.Query, options) is var alone
            && (alone.Sql is not null || !request.FilesBeside().Any()))
        {
            terminal.Report(alone.Diagnostics);
            return alone.Sql is null ? ExitCode.Faults : ExitCode.Success;
        }

        seen.Clear();
        return Sessions.Use(request, terminal, (session, _) =>
        {
            var target = chosen is null && request.Database is not null ? session.Engine.Dialect.Name : options.Dialect;
            return session.Compile(request.Query, options with { Dialect = target }) is null ? ExitCode.Faults : ExitCode.Success;
        });
    }

    private sealed record View(string Stage, string? Rule, string Tree);
}
