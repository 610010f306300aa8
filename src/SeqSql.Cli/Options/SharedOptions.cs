using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text;
using SeqSql.Cli.Files;
using SeqSql.Cli.Reporting;
using SeqSql.Text;

namespace SeqSql.Cli.Options;

/// <summary>The options of every command that compiles. A flag wins over <c>seqsql.json</c>.</summary>
internal sealed class SharedOptions
{
    private const string Diagnostics = "--diagnostics";

    private readonly Option<string[]> schema = new("--schema")
    {
        HelpName = "FILE",
        Description = "DDL that gives columns, types, keys and periods: a file or a folder. May be repeated.",
    };

    private readonly Option<string> timeFrom = new("--time-from")
    {
        HelpName = "T",
        Description = "Where time starts for blocks that do not say: an integer, an ISO date or timestamp, or a typed literal.",
    };

    private readonly Option<string> timeTo =
        new("--time-to") { HelpName = "T", Description = "Where time ends for such blocks." };

    private readonly Option<string[]> aggregate = new("--aggregate")
    {
        HelpName = "NAME",
        Description = "Declares your own aggregate function. May be repeated.",
    };

    private readonly Option<bool> noOptimize = new("--no-optimize") { Description = "Emit the paper's rewriting literally." };

    private readonly Option<string> encoding = new("--encoding")
    {
        HelpName = "NAME",
        Description = "The encoding of files with no byte order mark, such as windows-1250.",
    };

    private readonly Option<string> diagnostics = new(Diagnostics)
    {
        HelpName = "text|json|sarif|github",
        Description = "The form of what goes to standard error.",
    };

    private readonly Option<string> config = new("--config")
    {
        HelpName = "FILE",
        Description = $"The file with defaults for the options, in place of the nearest {Config.FileName}.",
    };

    public IEnumerable<Option> All => [schema, timeFrom, timeTo, aggregate, noOptimize, encoding, diagnostics, config];

    /// <summary>The member of an enumeration that a value names, in any letter case.</summary>
    public static T Choice<T>(string name, string value)
        where T : struct, Enum
    {
        var choices = Enum.GetNames<T>().Select(choice => choice.ToLowerInvariant()).ToList();
        var closest = Spelling.Closest(value, choices);
        return choices.Contains(value, StringComparer.OrdinalIgnoreCase)
            ? Enum.Parse<T>(value, ignoreCase: true)
            : throw new WrongCallException(
                $"{name} cannot be '{value}'",
                (closest is null ? "" : $"Did you mean {closest}? ") + $"The choices are {string.Join(", ", choices)}.");
    }

    /// <summary>Works on a call with errors too, so that they are reported in the form that it asks for.</summary>
    public static void ChooseFormat(ParseResult call, Terminal terminal)
    {
        var given = call.CommandResult.Children.OfType<OptionResult>();
        if (given.FirstOrDefault(result => result.Option.Name == Diagnostics) is { Tokens: [var form] })
        {
            terminal.Reporter.Choose(Choice<DiagnosticFormat>(Diagnostics, form.Value));
        }
    }

    /// <summary>Comes first in a command, since it also settles the form of diagnostics.</summary>
    /// <param name="input">The first input, above which the file is looked for.</param>
    public Config ReadConfig(ParseResult call, Terminal terminal, string? input)
    {
        var found = Config.Find(call.GetValue(config), input, terminal);
        terminal.Reporter.Choose(
            Choice<DiagnosticFormat>($"\"diagnostics\" in {found.Path}", found.Text("diagnostics") ?? "text"));
        return found;
    }

    public Encoding? Encoding(ParseResult call, Config defaults) =>
        (call.GetValue(encoding) ?? defaults.Text("encoding")) is { } name ? TextDecoder.Find(name) : null;

    public CompileOptions Read(ParseResult call, Config defaults, Terminal terminal, string dialect)
    {
        var schemas = SqlFiles.Find(call.GetValue(schema) is [_, ..] paths ? paths : defaults.Paths("schema"), terminal);
        return new CompileOptions(dialect)
        {
            Schemas =
            [
                .. MigrationOrder.Sort(schemas, keepOthersFirst: true).Where(file => !MigrationOrder.IsUndo(file.Path))
                    .Select(file => SourceReader.Read(file.Path, terminal, Encoding(call, defaults))),
            ],
            TimeFrom = call.GetValue(timeFrom) ?? defaults.Text("time-from"),
            TimeTo = call.GetValue(timeTo) ?? defaults.Text("time-to"),
            Aggregates = call.GetValue(aggregate) is [_, ..] names ? names : defaults.Texts("aggregate"),
            Optimize = call.GetResult(noOptimize) is { Implicit: false }
                ? !call.GetValue(noOptimize)
                : defaults.Flag("no-optimize") != true,
            Periods = defaults.Periods(),
            DefaultPeriods = defaults.DefaultPeriods(),
        };
    }
}
