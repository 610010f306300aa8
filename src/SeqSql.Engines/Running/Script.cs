using SeqSql.Catalog;
using SeqSql.Engines.Csv;
using SeqSql.Scripts;
using SeqSql.Scripts.Splitting;

namespace SeqSql.Engines.Running;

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

        return new CsvUse(
            new HeaderNames([.. names, .. periods.SelectMany(pair => new[] { pair.Begin, pair.End })]), [.. periods]);
    }
}
