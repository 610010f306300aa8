using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using System.Reflection;
using SeqSql.Text;

namespace SeqSql.Cli.Options;

/// <summary>Parses a call, with our own help, version and words for a wrong one.</summary>
internal static class CommandLine
{
    private static readonly (string Command, string Example)[] Examples =
    [
        ("compile", "seqsql compile query.sql --dialect pg"),
        ("compile", "seqsql compile query.sql --dialect mssql --schema schema.sql --emit view"),
        ("compile", "seqsql compile sources --dialect pg -o migrations"),
        ("compile", "seqsql compile sources --dialect pg -o migrations --check --diagnostics github"),
        ("run", "seqsql run query.sql --table salaries=salaries.csv --format timeline"),
        ("verify", "seqsql verify query.sql --db postgresql://localhost/hr"),
        ("explain", "seqsql explain query.sql --stage optimized"),
    ];

    public static ParseResult Parse(Command root, string[] args, Terminal terminal)
    {
        var help = new HelpOption();
        var standardHelp = (SynchronousCommandLineAction)help.Action!;
        help.Action = new Printing(call =>
        {
            standardHelp.Invoke(call);
            var command = call.CommandResult.Command;
            var examples = Examples.Where(line => command == root || line.Command == command.Name);
            return string.Join("\n  ", ["Examples:", .. examples.Select(line => line.Example)]);
        });
        root.Add(help);
        root.Add(new VersionOption { Action = new Printing(_ => Version()) });

        // A file name may start with @.
        var call = root.Parse(args is [] ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (call.Action is not Printing)
        {
            SharedOptions.ChooseFormat(call, terminal);
            Check(call, args);
        }

        return call;
    }

    private static string Version() =>
        typeof(CommandLine).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!
            .InformationalVersion.Split('+')[0];

    private static void Check(ParseResult call, string[] args)
    {
        var command = call.CommandResult.Command;
        var seeHelp = $"Run '{(command.Parents.Any() ? "seqsql " : "")}{command.Name} --help' to see how to call it.";
        string Hint(string word, IEnumerable<string> known) =>
            Spelling.Closest(word, known) is { } closest ? $"Did you mean {closest}?" : seeHelp;

        if (command.Subcommands.Count > 0 && !args[0].StartsWith('-'))
        {
            throw new WrongCallException(
                $"unknown command '{args[0]}'", Hint(args[0], command.Subcommands.Select(known => known.Name)));
        }

        // The parser takes an unknown option for a path.
        var loose = call.CommandResult.Children.OfType<ArgumentResult>().SelectMany(result => result.Tokens)
            .Select(token => token.Value);
        if (loose.Concat(call.UnmatchedTokens)
            .FirstOrDefault(word => word is ['-', _, ..] && args.TakeWhile(arg => arg != "--").Contains(word))
            is { } unknown)
        {
            var name = unknown.Split('=')[0];
            throw new WrongCallException($"unknown option '{name}'", Hint(name, command.Options.Select(known => known.Name)));
        }

        if (call.Errors is [{ Message: [var first, .. var rest] }, ..])
        {
            throw new WrongCallException(char.ToLowerInvariant(first) + rest.TrimEnd('.'), seeHelp);
        }
    }

    private sealed class Printing(Func<ParseResult, string> text) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            parseResult.InvocationConfiguration.Output.WriteLine(text(parseResult));
            return ExitCode.Success;
        }
    }
}
