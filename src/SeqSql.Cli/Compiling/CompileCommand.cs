using System.CommandLine;
using SeqSql.Cli.Files;
using SeqSql.Cli.Options;
using SeqSql.Scripts;

namespace SeqSql.Cli.Compiling;

internal sealed class CompileCommand
{
    private readonly SharedOptions shared = new();

    private readonly Argument<string[]> paths = new("PATH")
    {
        Description = "SQL files, folders of them, or - for standard input.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<string> dialect = new("--dialect")
    {
        HelpName = "pg|mssql|oracle|teradata|duckdb",
        Description = "The engine to write SQL for.",
    };

    private readonly Option<string> output = new("--output", "-o")
    {
        HelpName = "PATH",
        Description = "The file or folder to write, in place of standard output.",
    };

    private readonly Option<bool> check =
        new("--check") { Description = "Write nothing, and fail with a diff if an output is stale or missing." };

    private readonly Option<bool> force =
        new("--force") { Description = "Also rewrite versioned migrations whose source is unchanged." };

    private readonly Option<string> emit = new("--emit")
    {
        HelpName = "view|table",
        Description = "Wrap a bare block as a re-runnable view or table, named after its file.",
    };

    private readonly Option<string> name =
        new("--name") { HelpName = "NAME", Description = "Another name for that view or table." };

    public static Command Create(Terminal terminal)
    {
        var self = new CompileCommand();
        var command = new Command("compile", "Compile the SEQ VT blocks of SQL files, and pass the rest through.") { self.paths };
        Option[] own = [self.dialect, self.output, self.check, self.force, self.emit, self.name];
        foreach (var option in own.Concat(self.shared.All))
        {
            command.Add(option);
        }

        command.SetAction(call => self.Run(call, terminal));
        return command;
    }

    private int Run(ParseResult call, Terminal terminal)
    {
        var named = call.GetValue(paths) ?? [];
        var config = shared.ReadConfig(call, terminal, named.FirstOrDefault());
        var inputs = named.Length > 0 ? named : config.Paths("input");
        if (inputs.Length == 0)
        {
            throw new WrongCallException("there is nothing to compile", "Name a file or a folder, or - for standard input.");
        }

        var destination = Destination.Of(call.GetValue(output), config, inputs, terminal);
        if (call.GetValue(check) && destination is null)
        {
            throw new WrongCallException("--check needs an output to compare with", "Name it with -o.");
        }

        var files = MigrationOrder.Sort(
            SqlFiles.Find(inputs, terminal, destination?.Folder)
                .DistinctBy(file => terminal.FullPath(file.Path), RealPath.Comparer));
        var options = ReadOptions(call, config, terminal, files);
        var settings = Settings.Of(options);
        var targets = destination?.Place(files, [.. options.Schemas.Select(schema => schema.Path), config.Path]);
        var encoding = shared.Encoding(call, config);
        var compiled = Compilation.OnLargeStack(() =>
        {
            var compilation = new Compilation(settings);
            terminal.Report(compilation.SchemaDiagnostics);
            if (compilation.SchemaHasFaults)
            {
                return null;
            }

            var sources = files.ConvertAll(file =>
                (File: SourceReader.Read(file.Path, terminal, encoding, out var hasMark), HasMark: hasMark));
            var results = compilation.CompileAll(
                [.. sources.Zip(files, (source, file) => (source.File, MigrationOrder.IsUndo(file.Path)))]);
            return sources.Zip(results, (source, result) => new CompiledFile(source.File, source.HasMark, result)).ToList();
        });
        if (compiled is not null && targets is not null)
        {
            var outputs = new Outputs(terminal, config.Texts("versioned"))
            {
                OnlyCheck = call.GetValue(check),
                Force = call.GetValue(force),
            };
            outputs.Update([.. compiled.Zip(targets)]);
        }
        else if (compiled is not null)
        {
            Print(compiled, terminal);
        }

        return terminal.Reporter.HasErrors ? ExitCode.Faults : ExitCode.Success;
    }

    private CompileOptions ReadOptions(ParseResult call, Config config, Terminal terminal, List<SqlFile> files)
    {
        var target = call.GetValue(dialect) ?? config.Text("dialect") ?? throw new WrongCallException(
            "no dialect is given", $"Add --dialect {dialect.HelpName}, or set \"dialect\" in {Config.FileName}.");
        var kind = SharedOptions.Choice<EmitKind>("--emit", call.GetValue(emit) ?? config.Text("emit") ?? "query");
        var given = call.GetValue(name) ?? (kind == EmitKind.Query ? null : config.Text("name"));
        if (given is not null && (kind == EmitKind.Query || files.Count > 1))
        {
            throw new WrongCallException("--name names the view or table of one file", "Use it with --emit and a single input.");
        }

        if (given is null && kind != EmitKind.Query && files.Any(file => file.Path == SourceReader.StandardInput))
        {
            throw new WrongCallException("standard input has no name that --emit could use", "Add --name.");
        }

        return shared.Read(call, config, terminal, target) with { Emit = kind, Name = given };
    }

    private static void Print(List<CompiledFile> files, Terminal terminal)
    {
        terminal.Report(files.SelectMany(file => file.Result.Diagnostics));
        var texts = terminal.Reporter.HasErrors ? [] : files.ConvertAll(file => file.Result.Sql!);
        for (var i = 0; i < texts.Count; i++)
        {
            terminal.Out.Write(texts[i]);

            // The next file must not start inside a last line's comment.
            if (i + 1 < texts.Count && texts[i] is [.., not '\n'])
            {
                terminal.Out.Write('\n');
            }
        }
    }
}
