using SeqSql.Catalog;
using SeqSql.Engines.Csv;
using SeqSql.Scripts;
using SeqSql.Scripts.Declarations;
using SeqSql.Scripts.Placing;
using SeqSql.Scripts.Splitting;

namespace SeqSql.Engines.Running;

/// <summary>One statement, and the little that running it needs to know.</summary>
internal sealed class ScriptStatement(Tokens tokens)
{
    private static readonly Words QueryStarts = new("SELECT SEQ SEQUENCED VALUES TABLE FROM PIVOT UNPIVOT (");
    private static readonly Words Changes = new("INSERT UPDATE DELETE MERGE");
    private static readonly Words Definitions = new("CREATE DROP ALTER");
    private static readonly Words Objects = new("TABLE VIEW MACRO FUNCTION TYPE SCHEMA INDEX SEQUENCE");
    private static readonly Words Modifiers = new("OR REPLACE TEMP TEMPORARY UNIQUE UNLOGGED MATERIALIZED");

    public Tokens Tokens => tokens;

    public string Text => tokens.Text(0, tokens.Count);

    public TextSpan At => new(tokens[0].Start, tokens[tokens.Count - 1].End);

    public bool IsQuery => tokens.Is(0, QueryStarts) || (tokens.Is(0, "WITH") && !Top.Any(at => tokens.Is(at, Changes)));

    public bool IsSetting => tokens.Is(0, "SET");

    /// <summary>It changes tables and the like, and no file.</summary>
    public bool IsChange => !IsQuery && (tokens.Is(0, Changes) || tokens.Is(0, "WITH") || (tokens.Is(0, Definitions) && tokens.Is(Kind, Objects)));

    public bool IsSorted => Top.Any(at => tokens.Is(at, "ORDER", "BY"));

    /// <summary>The table or view that it creates.</summary>
    public QualifiedName? Created => CreateHead.Of(tokens)?.Name;

    /// <summary>The table that it creates from a list of columns alone, and so only describes if that table exists.</summary>
    public QualifiedName? Declared => CreateHead.Of(tokens) is { IsView: false, As: null } head ? head.Name : null;

    /// <summary>The text less any <c>PERIOD FOR</c>, which is meant for the compiler.</summary>
    public string ForEngine => Edit.Apply(
        tokens.Source, At,
        from at in Enumerable.Range(0, Declared is null ? 0 : tokens.Count)
        where tokens.Is(at, ",") && tokens.Is(at + 1, "PERIOD", "FOR")
        select new Edit(new TextSpan(tokens[at].Start, tokens[tokens.Partner(at + 4)].End), ""));

    public bool Inserts(QualifiedName table) =>
        Top.Any(at => tokens.Is(at, "INTO") && new Cursor(tokens, at + 1, tokens.Count).TakeQualifiedName()?.Last.Is(table.Last.Text) == true);

    private IEnumerable<int> Top => tokens.Level(0, tokens.Count);

    private int Kind => Enumerable.Range(1, tokens.Count).First(at => !tokens.Is(at, Modifiers));
}

/// <summary>A text as its statements.</summary>
internal sealed class Script(string text, ScriptRules rules)
{
    public Seq<ScriptStatement> Statements { get; } =
    [
        .. new StatementSplitter(text, new TextSpan(0, text.Length), rules).Statements()
            .Select(statement => Tokens.Of(text, statement.At, rules)).Where(tokens => tokens.Count > 0 && !tokens.Is(0, ";"))
            .Select(tokens => new ScriptStatement(tokens)),
    ];

    public Seq<ScriptStatement> Queries => Statements.Keep(statement => statement.IsQuery);

    /// <summary>The tables and views that get their rows from the text itself.</summary>
    public Seq<QualifiedName> Filled =>
    [
        .. Statements.Where(statement => statement.Declared is null || Statements.Any(other => other.Inserts(statement.Declared)))
            .Select(statement => statement.Created).OfType<QualifiedName>(),
    ];

    /// <summary>The names in the text, and the pairs of them that it takes as periods.</summary>
    public CsvUse CsvUse()
    {
        var (names, periods) = (new List<string>(), ObviousPeriods.Pairs.ToList());
        foreach (var tokens in Statements.Select(statement => statement.Tokens))
        {
            foreach (var at in Enumerable.Range(0, tokens.Count).Where(tokens.IsName))
            {
                names.Add(tokens.Name(at).Text);
                var opensPeriod = tokens.Is(at - 3, "WITH", "TIME") || tokens.Is(at - 4, "PERIOD", "FOR");
                if (opensPeriod && tokens.Is(at + 1, ",") && tokens.IsName(at + 2))
                {
                    periods.Add((tokens.Name(at).Text, tokens.Name(at + 2).Text));
                }
            }
        }

        return new CsvUse(new HeaderNames([.. names, .. periods.SelectMany(pair => new[] { pair.Begin, pair.End })]), [.. periods]);
    }
}
