namespace SeqSql.Tests.Snapshots;

/// <summary>A table or a parenthesised query that a block reads, as the tokens from Start to End.</summary>
/// <param name="Period">Null for a lookup table.</param>
/// <param name="Clause">The tokens of its <c>WITH TIME</c> or <c>WITHOUT TIME</c>, if it has one.</param>
internal sealed record TableReference(string Text, int Start, int End, PeriodClause? Period, (int Start, int End) Clause)
{
    public bool IsQuery => Text[0] == '(';

    public bool HasClause => Clause.End > Clause.Start;
}

/// <summary>A script's first block, taken apart: the time domain, the plain query, its inputs and the result's period.</summary>
internal sealed class BlockText
{
    private static readonly string[] NotAliases =
    [
        "WHERE", "GROUP", "HAVING", "WINDOW", "QUALIFY", "ORDER", "LIMIT", "OFFSET", "FETCH", "UNION", "INTERSECT", "EXCEPT",
        "JOIN", "INNER", "LEFT", "RIGHT", "FULL", "CROSS", "NATURAL", "ON", "USING", "WITH", "WITHOUT", "MINUS", "OUTER",
    ];

    private readonly Tokens tokens;
    private readonly Dictionary<string, string?> tables;
    private readonly int open;
    private readonly int close;

    public BlockText(string script, Dataset data)
    {
        tokens = new Tokens(script);
        tables = data.Tables();
        var start = Tokens.Find(0, tokens.Count, i => tokens.Match(i, "SEQ", "VT") || tokens.Match(i, "SEQUENCED", "TEMPORAL"));
        open = Tokens.Find(start, tokens.Count, i => tokens[i] == "(" && tokens.IsAny(i + 1, "SELECT", "WITH", "VALUES", "("));
        close = tokens.Closing(open);

        var to = Tokens.Find(start, open, i => tokens.Match(i, "TO"));
        AsOf = tokens.Match(start + 2, "AS", "OF") ? tokens.Text(start + 4, open) : null;
        From = tokens.Match(start + 2, "FROM") ? tokens.Text(start + 3, to < 0 ? open : to) : null;
        To = to < 0 ? null : tokens.Text(to + 1, open);
        ResultPeriod = PeriodAt(close + 1) ?? new(tokens.Match(start, "SEQ") ? ["valid_from", "valid_to"] : ["t_b", "t_e"]);

        for (var i = open + 1; i < close; i++)
        {
            if (tokens.IsAny(i - 1, "FROM", "JOIN", ",", "(") && ReferenceAt(i) is { } reference)
            {
                References.Add(reference);
                i = Math.Max(reference.End, reference.Clause.End) - 1;
            }
        }
    }

    public string? AsOf { get; }

    public string? From { get; }

    public string? To { get; }

    public PeriodClause ResultPeriod { get; }

    public List<TableReference> References { get; } = [];

    /// <summary>The query inside the block, reading a derived table in place of each reference that has a period.</summary>
    public string PlainQuery(Func<TableReference, string> snapshot)
    {
        var edits = new Dictionary<int, string>();
        foreach (var reference in References)
        {
            var clauseLength = reference.Clause.End - reference.Clause.Start;
            foreach (var i in Enumerable.Range(reference.Start, reference.End - reference.Start)
                .Concat(Enumerable.Range(reference.Clause.Start, clauseLength)))
            {
                edits[i] = "";
            }

            var hasAlias = AliasLength(reference.End) > 0 || AliasLength(reference.Clause.End) > 0;
            var alias = hasAlias ? "" : $" AS {(reference.IsQuery ? $"input_{reference.Start}" : reference.Text)}";
            edits[reference.Start] = (reference.Period is null ? reference.Text : $"({snapshot(reference)})") + alias;
        }

        return tokens.Edit(open + 1, close, i => edits.GetValueOrDefault(i, tokens[i]));
    }

    /// <summary>The script with a clause on every table that relied on the schema for one.</summary>
    public string WithEveryClause() => tokens.Edit(0, tokens.Count, i => tokens[i] + (
        !References.Any(reference => reference.Start == i && !reference.HasClause) ? ""
        : tables[tokens[i]] is { } period ? $" WITH TIME ({period})"
        : " WITHOUT TIME"));

    private TableReference? ReferenceAt(int start)
    {
        var isTable = tables.TryGetValue(tokens[start], out var declared) && !tokens.IsAny(start + 1, ".", "(");
        if (!isTable && tokens[start] != "(")
        {
            return null;
        }

        var end = isTable ? start + 1 : tokens.Closing(start) + 1;
        var text = tokens.Text(start, end);
        var clause = end + AliasLength(end);
        if (PeriodAt(clause) is { } period)
        {
            return new TableReference(text, start, end, period, (clause, tokens.Closing(clause + 2) + 1));
        }

        if (tokens.Match(clause, "WITHOUT", "TIME"))
        {
            return new TableReference(text, start, end, null, (clause, clause + 2));
        }

        var declaredPeriod = declared is null ? null : PeriodClause.Parse(declared);
        return isTable ? new TableReference(text, start, end, declaredPeriod, (end, end)) : null;
    }

    private PeriodClause? PeriodAt(int index) =>
        tokens.Match(index, "WITH", "TIME", "(") ? PeriodClause.Parse(tokens.Text(index + 3, tokens.Closing(index + 2))) : null;

    private int AliasLength(int index) =>
        tokens.Match(index, "AS") ? 2
        : tokens[index] is [var first, ..] && (char.IsLetter(first) || first == '"') && !tokens.IsAny(index, NotAliases) ? 1
        : 0;
}
