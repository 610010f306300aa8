using SeqSql.Blocks;
using SeqSql.Catalog;
using SeqSql.Diagnostics;
using SeqSql.Dialects;
using SeqSql.Scalars;
using SeqSql.Scripts.Splitting;
using SeqSql.Syntax;

namespace SeqSql.Scripts;

/// <summary>The options, checked and parsed.</summary>
internal sealed record Settings(Dialect Dialect, ScriptRules Rules, CompileOptions Options)
{
    public Expr? TimeFrom { get; init; }

    public Expr? TimeTo { get; init; }

    public QualifiedName? Name { get; init; }

    public PeriodDefaults Periods { get; init; } = PeriodDefaults.None;

    public EmitKind Emit => Options.Emit;

    /// <exception cref="InvalidOptionException">An option has a value that it cannot have.</exception>
    public static Settings Of(CompileOptions options)
    {
        var dialect = FindDialect(options.Dialect);
        var rules = ScriptRules.Of(dialect.Name);
        return new Settings(dialect, rules, options)
        {
            TimeFrom = TimeBound.Parse(options.TimeFrom, "start of time"),
            TimeTo = TimeBound.Parse(options.TimeTo, "end of time"),
            Name = options.Name is null ? null : ParseName(options.Name, rules),
            Periods = new PeriodDefaults(
                [.. options.Periods.Select(entry => (ParseName(entry.Key, rules), ParseTime(entry.Value, rules)))],
                [.. options.DefaultPeriods.Select(text => ParseTime(text, rules)).OfType<PeriodSyntax>()]),
        };
    }

    public static Dialect FindDialect(string name)
    {
        var names = Dialect.All.Map(dialect => dialect.Name);
        var closest = Spelling.Closest(name, names.Concat(Dialect.All.SelectMany(dialect => dialect.Aliases)));
        return Dialect.Find(name) ?? throw new InvalidOptionException(
            $"unknown dialect '{name}'", (closest is null ? "" : $"Did you mean {closest}? ") + $"The dialects are {names}.");
    }

    public Schema NewSchema() => new(Dialect, Rules.DefaultSchema) { Periods = Periods };

    public BlockContext ContextFor(Schema schema, DiagnosticBag diagnostics)
    {
        var text = diagnostics.File.Text;
        return new BlockContext(Dialect, schema, diagnostics)
        {
            Optimize = Options.Optimize,
            TimeFrom = TimeFrom,
            TimeTo = TimeTo,
            Aggregates = [.. Options.Aggregates],
            NewLine = text.IndexOf('\n') is > 0 and var end && text[end - 1] == '\r' ? "\r\n" : "\n",
        };
    }

    // Text that spells a name in SQL, perhaps with a schema or quotes, is that name. Any other text is a name as it stands.
    private static QualifiedName ParseName(string text, ScriptRules rules)
    {
        var cursor = new Cursor(Tokens.Of(text, rules with { BracketNames = true }));
        var name = cursor.TakeQualifiedName();
        return name is not null && name.At == new TextSpan(0, text.Length)
            ? new QualifiedName(name.Parts.Map(part => part.IsQuoted || part.Text.Contains("${", StringComparison.Ordinal)
                ? part
                : Emitter.NameOf(part.Text)))
            : new QualifiedName([Emitter.NameOf(text)]);
    }

    private static TimeClauseSyntax ParseTime(string? text, ScriptRules rules)
    {
        if (text is null)
        {
            return new WithoutTimeSyntax();
        }

        var cursor = new Cursor(Tokens.Of(text, rules));
        TimeClauseSyntax? period = null;
        if (cursor.TakeName() is { } first && first with { At = default } is var begin)
        {
            if (!cursor.Take(","))
            {
                var type = Declarations.TypeReader.Read(cursor);
                period = type is null or { Family: TypeFamily.Range } ? new RangeColumnSyntax(begin, type) : null;
            }
            else if (cursor.TakeName() is { } end && end != begin)
            {
                var isInclusive = cursor.Take("INCLUSIVE");
                var unit = !isInclusive ? null : cursor.Take("DAY") ? "DAY" : cursor.Take("SECOND") ? "SECOND" : null;
                period = new ColumnPairSyntax(begin, end with { At = default }, isInclusive, unit);
            }
        }

        return period is not null && cursor.AtEnd ? period : throw new InvalidOptionException(
            $"'{text}' is not a period", "Write what WITH TIME has in its parentheses, such as \"valid_from, valid_to\".");
    }
}
