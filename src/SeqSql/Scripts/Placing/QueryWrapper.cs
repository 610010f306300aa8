using SeqSql.Catalog;
using SeqSql.Dialects;
using SeqSql.Rendering;
using SeqSql.Scripts.Declarations;
using SeqSql.Scripts.Splitting;

namespace SeqSql.Scripts.Placing;

/// <summary>Puts a statement's compiled query into one of the dialect's templates in <c>script.sbn</c>.</summary>
internal sealed class QueryWrapper(
    HostOutline host, IReadOnlyList<Edit> edits, Dialect dialect, ScriptRules rules, string newLine)
{
    private static readonly Words RowLimits = new("TOP LIMIT OFFSET FETCH FOR SAMPLE");
    private static readonly Words TableKinds = new("SET MULTISET VOLATILE");

    private readonly Tokens tokens = host.Tokens;

    /// <summary>The statement as a re-runnable view or table, with its terminator.</summary>
    public string Emit(EmitKind kind, QualifiedName name, TableDefinition? result, Statement statement)
    {
        var quoted = dialect.Write(name);
        var columns = result?.Columns.Map(column => Literal(dialect.Key(column.Name))) ?? [];
        var dollarQuote = "$$";
        while (columns.Append(quoted).Any(text => text.Contains(dollarQuote, StringComparison.Ordinal)))
        {
            dollarQuote = dollarQuote.Insert(1, "q");
        }

        var next = new StatementSplitter(tokens.Source, new TextSpan(statement.Terminator.End, tokens.Source.Length), rules);
        return Render(kind == EmitKind.View ? "emit_view" : "emit_table", host.Top[0], tokens.Count,
        [
            ("name", quoted), ("name_text", Literal(quoted)), ("column_texts", columns), ("dollar_quote", dollarQuote),
            ("follows_statement", !statement.StartsBatch),
            ("precedes_statement", statement.Ending != Ending.Batch && next.Statements().FirstOrDefault().At.Length > 0),
        ]);
    }

    /// <summary>The engine's own form of <c>CREATE TABLE … AS</c>, or null where the statement stays as it is written.</summary>
    public Edit? CreateTableAs(CreateHead? head)
    {
        var segment = host.Top[0];
        if (head is not { IsView: false, IfNotExists: false, As: { } asWord } || !dialect.Templates.Has("create_table_as")
            || !HasOnlyKnownParts(head, asWord) || (segment.QueryWith?.Start ?? segment.Query) != asWord + 1
            || edits.Any(edit => edit.At.Start > tokens[segment.End - 1].End))
        {
            return null;
        }

        var tail = tokens.Level(segment.Query!.Value, segment.End)
            .FirstOrDefault(i => tokens.Is(i, "WITH", "DATA") || tokens.Is(i, "WITH", "NO"), segment.End);
        var list = head.List ?? asWord;
        var text = Render("create_table_as", segment, tail,
        [
            ("kind", head.Noun > 1 ? tokens.Text(1, head.Noun) + " " : ""),
            ("has_set_kind", tokens.Level(1, head.Noun).Any(i => tokens.Is(i, "SET") || tokens.Is(i, "MULTISET"))),
            ("name", tokens.Text(head.NameStart, head.NameEnd)),
            ("options", tokens.Text(head.NameEnd, list)),
            ("columns", list < asWord ? " " + tokens.Text(list, asWord) : ""),
            ("tail", tokens.Text(tail, segment.End)),
            ("has_no_data", tokens.Is(tail, "WITH", "NO")),
        ]);
        return new Edit(new TextSpan(tokens[0].Start, tokens[segment.End - 1].End), text);
    }

    // A template would silently lose any other word, such as TEMPORARY.
    private bool HasOnlyKnownParts(CreateHead head, int asWord) =>
        tokens.Level(1, head.Noun).All(i => tokens.Is(i, TableKinds))
        && (tokens.Is(head.NameEnd, ",") || (head.List is { } list ? tokens.After(list) : head.NameEnd) == asWord);

    private string Literal(string text) => dialect.Templates.Render("string", ("value", Layout.Protect(text)));

    private string Render(string template, Segment segment, int end, (string Name, object? Value)[] values)
    {
        // Templates bring their own parentheses.
        while (segment is { Query: { } open, QueryWith: null } && tokens.Is(open, "(") && tokens.Partner(open) == end - 1
            && open + 2 < end
            && host.SegmentOf(open + 1) is { Query: not null } inner)
        {
            (segment, end) = (inner, end - 1);
        }

        var first = segment.Query!.Value;
        end = rules.InnerOrderBy ? end : WithoutIdleOrder(first, end);
        var query = new TextSpan(tokens[first].Start, tokens[end - 1].End);
        var with = new TextSpan(tokens[segment.QueryWith?.Start ?? first].Start, query.Start);
        var opening = edits.Where(edit => edit.OpensWith && edit.At.Start <= query.Start).ToList();
        string Part(TextSpan span, Func<Edit, bool> belongs) =>
            Edit.Apply(tokens.Source, span,
                edits.Except(opening).Where(edit => edit.At.Start >= span.Start && edit.At.End <= span.End && belongs(edit)));

        // What is put behind the last CTE is the only insertion that can touch the start of the query.
        var withText = string.Concat(opening.Select(edit => edit.Text)) + Part(with, _ => true);
        (string, object?)[] all =
            [.. values, ("with_clause", withText), ("query", Part(query, edit => edit.At.End > query.Start))];
        var text = dialect.Templates.Render(template, [.. all.Select(value => (value.Item1, Protect(value.Item2)))]);
        return Layout.Finish(text, newLine);
    }

    // A view or a table has no order, so the clause can go unless it picks rows.
    private int WithoutIdleOrder(int first, int end)
    {
        var order = tokens.Level(first, end).FirstOrDefault(i => tokens.Is(i, "ORDER", "BY"), end);
        var matters = tokens.Level(first, end).Any(i => tokens.Is(i, RowLimits))
            || Enumerable.Range(order, end - order).Any(i => tokens[i].Kind == TokenKind.Block);
        return matters ? end : order;
    }

    private static object? Protect(object? value) => value switch
    {
        string text => Layout.Protect(text),
        Seq<string> texts => texts.Map(Layout.Protect),
        _ => value,
    };
}
