namespace SeqSql.Tests.Fuzzing;

/// <summary>
/// Writes random, well-typed queries whose answer SQL fully determines. This part writes whole queries;
/// the other parts write selects, FROM clauses, expressions, aggregates and window functions.
/// </summary>
internal sealed partial class QueryGenerator(Choices choices, RandomTables tables, bool isPostgres)
{
    private int names;

    // Large queries are slow, and mostly return nothing.
    private int tablesLeft = choices.Pick(2, 2, 3, 3, 3, 4, 4, 6);

    public string TopLevel()
    {
        var columns = Columns(isResult: true);
        var query = Query(columns, new Scope(1 + choices.Pick(0, 1, 1, 2)), isResult: true);

        // A block must read some table that has a period.
        return tables.Temporal.Any(table => RandomTrial.Reads(query, table.Name))
            ? query
            : $"SELECT q.* FROM ({query}) AS q CROSS JOIN {Stored(tables.Temporal[0]).Sql}";
    }

    private static string List(IEnumerable<string> items) => string.Join(", ", items);

    private static string Names(IEnumerable<Column> columns) => List(columns.Select(column => column.Name));

    private static int If(bool condition, int weight) => condition ? weight : 0;

    private bool Nests(Scope scope) => scope.Depth > 0 && tablesLeft > 0;

    private string Fresh(string prefix) => $"{prefix}{++names}";

    private Kind AnyKind() => choices.Pick(
        Kind.Integer, Kind.Integer, Kind.Integer, Kind.Integer, Kind.Integer, Kind.Integer, Kind.Text, Kind.Text, Kind.Decimal,
        Kind.Float, Kind.Boolean);

    private List<Column> Columns(bool isResult = false)
    {
        // The last two would clash with the result's period.
        var awkward = RandomTables.AwkwardNames[..^(isResult ? 2 : 0)];
        var columns = choices.Many("column", 1, 3, () => new Column(
            tables.Awkward && choices.OneIn(2) ? choices.Pick(awkward) : Fresh("c"), AnyKind()));
        return [.. columns.DistinctBy(column => column.Name)];
    }

    /// <param name="isResult">Whether nothing reads the query, so that it may return more columns than were asked for.</param>
    private string Query(IReadOnlyList<Column> columns, Scope scope, bool isResult = false) => choices.Choose<string>(
        "query",
        new("", 30, () => Select(columns, scope, isResult)),
        new("set operation", If(Nests(scope), 7), () => SetOperation(columns, scope)),
        new("cte", If(Nests(scope), 3), () => With(columns, scope)),
        new("recursive cte", If(Nests(scope) && (isPostgres || scope.Outer.Count == 0), 2), () => Recursive(columns, scope)),
        new("star", If(Nests(scope), 1), () => $"SELECT * FROM ({Query(columns, scope.Deeper)}) AS {Fresh("q")}"),
        new("select without from", 1, () => $"SELECT {List(columns.Select(c => $"{Expression(c.Kind, scope)} AS {c.Name}"))}"));

    private string SetOperation(IReadOnlyList<Column> columns, Scope scope)
    {
        string[] operations = ["UNION ALL", "UNION", "EXCEPT ALL", "EXCEPT", "INTERSECT ALL", "INTERSECT"];
        var first = Query(columns, scope.Deeper);
        var rest = choices.Many("operand", 1, choices.OneIn(4) ? 2 : 1, () =>
            $" {Keyword("set operator", operations)} ({Query(columns, scope.Deeper)})");
        return $"({first}){string.Concat(rest)}{(choices.Use("limit on set operation", 8) ? Limit(columns, []) : "")}";
    }

    /// <summary>One of several constructs that differ only in a word. Each is counted under that word.</summary>
    private string Keyword(string label, params string[] words) =>
        choices.Choose(label, [.. words.Select(word => new Option<string>(word.ToLowerInvariant(), 1, () => word))]);

    private string With(IReadOnlyList<Column> columns, Scope scope)
    {
        var (name, defined) = (Fresh("w"), Columns());
        var heading = choices.OneIn(4) ? $"{name} ({Names(defined)})" : name;
        return $"WITH {heading} AS ({Query(defined, scope.Deeper)}) {ReadCte(name, defined, columns, scope)}";
    }

    private string ReadCte(string name, IReadOnlyList<Column> defined, IReadOnlyList<Column> columns, Scope scope)
    {
        var inner = scope.Deeper with { Ctes = [.. scope.Ctes, (name, defined)] };
        return Select(columns, inner, first: () => Aliased(name, name + "_", defined));
    }

    /// <summary>UNION ALL counts its steps to stop. UNION may instead run until a cycle adds nothing new.</summary>
    private string Recursive(IReadOnlyList<Column> columns, Scope scope)
    {
        var name = Fresh("w");
        Column[] defined = [new(Fresh("c"), Kind.Integer), new(Fresh("c"), Kind.Integer)];
        var seed = $"SELECT CAST(seed.x AS INTEGER), 0 FROM ({Query([new("x", Kind.Integer)], scope.Deeper)}) AS seed";
        var previous = Aliased(name, name + "_", defined);
        var from = choices.Choose<Source>(
            "step",
            new("", 1, () => previous),
            new("join in recursion", 5, () => Joined(previous, "JOIN", Table(scope.Deeper), scope with { Depth = 0 })),
            new("left join in recursion", 1, () => Joined(previous, "LEFT JOIN", Table(scope.Deeper), scope with { Depth = 0 })));
        var step = scope with { Depth = 0, Local = from.Values };
        var filter = choices.Choose<string>(
            "step filter",
            new("", 4, () => ""),
            new("", 2, () => $" AND {Predicate(step)}"),
            new("exists in recursion", 2, () =>
                $" AND {choices.Pick("NOT ", "")}EXISTS ({ExistsBody(step with { Depth = 1 })})"));
        var cyclic = choices.Use("cyclic recursion", 3);
        var counter = previous.Values[1].Sql;
        var union = cyclic || choices.OneIn(3) ? "UNION" : "UNION ALL";
        return $"WITH RECURSIVE {name} ({Names(defined)}) AS ({seed} {union} "
            + $"SELECT CAST({Expression(Kind.Integer, step)} AS INTEGER) % 4, {counter}{(cyclic ? "" : " + 1")} "
            + $"FROM {from.Sql} WHERE {counter} < 2{filter}) {ReadCte(name, defined, columns, scope)}";
    }

    private string Direction() => choices.Pick("", "", " DESC", " NULLS FIRST", " DESC NULLS LAST", " DESC NULLS FIRST");

    /// <summary>Sorts by every result column, so that only equal rows tie.</summary>
    private string TotalOrder(IReadOnlyList<Column> columns) =>
        List(columns.Select((column, i) => (choices.OneIn(2) ? column.Name : $"{i + 1}") + Direction()));

    /// <param name="hidden">Values that are not in the result but may lead the sort.</param>
    private string Limit(IReadOnlyList<Column> columns, IReadOnlyList<Value> hidden, bool single = false)
    {
        var lead = hidden.Count > 0 && choices.Use("hidden sort key", 3) ? $"{choices.Pick(hidden).Sql}{Direction()}, " : "";
        var order = $" ORDER BY {lead}{TotalOrder(columns)}";
        var count = single ? 1 : choices.Pick(1, 2, 1, 2, 3, 0);
        return choices.Choose<string>(
            "limit",
            new("limit", 5, () => $"{order} LIMIT {count}"),
            new("limit offset", 2, () => $"{order} LIMIT {count} OFFSET 1"),
            new("offset", If(!single, 1), () => $"{order} OFFSET {count}"),
            new("fetch", 1, () => $"{order} FETCH FIRST {count} ROWS ONLY"),
            new("with ties", If(isPostgres && !single, 2), () =>
                $" ORDER BY {lead}1{Direction()} FETCH FIRST {count} ROWS WITH TIES"));
    }
}
