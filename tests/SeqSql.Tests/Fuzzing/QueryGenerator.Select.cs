namespace SeqSql.Tests.Fuzzing;

internal sealed partial class QueryGenerator
{
    private enum Shape
    {
        Any,

        /// <summary>An aggregate with no GROUP BY, which has at most one row.</summary>
        Total,

        /// <summary>LIMIT 1.</summary>
        FirstRow,
    }

    /// <param name="first">The table that the FROM clause must start with.</param>
    private string Select(
        IReadOnlyList<Column> columns, Scope scope, bool isResult = false, Shape shape = Shape.Any, Func<Source>? first = null)
    {
        var from = From(scope, first);
        var rows = scope with { Local = from.Values };
        var where = Where(rows);
        var grouping = shape == Shape.Total ? Group(rows, total: true) : choices.Choose<Grouping?>(
            "grouping",
            new("", 11, () => null),
            new("group by", 4, () => Group(rows, total: false)),
            new("ungrouped aggregate", 2, () => Group(rows, total: true)));
        var groups = grouping?.Scope ?? rows;
        var having = grouping is not null && choices.Use("having", 4) ? $" HAVING {Predicate(groups)}" : "";
        var windows = grouping is not { IsTotal: true } && choices.Use("window", 7) ? Windows(groups) : new Windowing(groups, "");

        // The aggregates and window functions come first among the values, and are what such a select is there to test.
        // With no GROUP BY the first one must be used, or the select would not aggregate at all.
        var isComputed = grouping is not null || windows.Scope != groups;
        var items = columns.Select((column, i) => choices.Part("item", () =>
            isComputed && windows.Scope.Ordinary.ElementAtOrDefault(i) is { } value
                && (!choices.OneIn(4) || (i == 0 && grouping is { IsTotal: true }))
                ? Convert(value, column.Kind)
                : Expression(column.Kind, windows.Scope))).ToList();
        var list = List(items.Zip(columns, (item, column) => $"{item} AS {column.Name}"));
        var clauses = $" FROM {from.Sql}{where}{grouping?.Clause(Reference)}{having}{windows.Clauses}";

        var hidden = windows.Scope.Ordinary.FindAll(value => value.Sql.Contains('.'));
        var opaque = windows.Scope.Local.Where(value => value.Kind == Kind.Opaque)
            .Select(value => $", {value.Sql} AS {Fresh("o")}");

        // Under such a modifier DuckDB loses the row that a correlated aggregate returns for no input.
        if (!isPostgres && scope.Outer.Count > 0 && grouping is { IsTotal: true })
        {
            return $"SELECT {list}{clauses}";
        }

        return shape == Shape.FirstRow ? $"SELECT {list}{clauses}{Limit(columns, hidden, single: true)}" : choices.Choose<string>(
            "modifier",
            new("", 20, () => $"SELECT {list}{(isResult ? string.Concat(opaque) + RiskyColumn(windows.Scope) : "")}{clauses}"),
            new("distinct", 3, () => $"SELECT DISTINCT {list}{clauses}"),
            new("", 3, () => $"SELECT {list}{clauses}{Limit(columns, hidden)}"),
            new("distinct with limit", 1, () => $"SELECT DISTINCT {list}{clauses}{Limit(columns, [])}"),
            new("order by", 1, () => $"SELECT {list}{clauses} ORDER BY {TotalOrder(columns)}"),
            new("distinct on", If(hidden.Count > 0, 1), () => DistinctOn(choices.Pick(hidden).Sql)));

        // A name from AwkwardNames could mean an input column here.
        string Reference(string key) => items.IndexOf(key) is var i && i < 0 ? key : choices.Choose<string>(
            "key reference",
            new("", 2, () => key),
            new("group by ordinal", 1, () => $"{i + 1}"),
            new("group by alias", If(!tables.Awkward, 1), () => columns[i].Name));

        string DistinctOn(string key) => $"SELECT DISTINCT ON ({key}) {list}{clauses} ORDER BY {key}, {TotalOrder(columns)}";
    }

    private string Where(Scope rows)
    {
        var outer = rows.Outer.Where(value => value.IsOrdinary).ToList();
        var correlation = outer.Count > 0 && !choices.OneIn(4) ? Link(rows.Ordinary, outer) : null;
        var filter = choices.Use("where", correlation is null ? 2 : 5) ? Predicate(rows) : null;
        var condition = string.Join(" AND ", new[] { correlation, filter }.OfType<string>());
        return condition == "" ? "" : $" WHERE {condition}";
    }

    /// <summary>Compares a value of one side with a value of the other, mostly for equality.</summary>
    private string Link(List<Value> left, List<Value> right, bool equality = false) => choices.Part("link", () =>
    {
        var pairs = (from l in left from r in right where l.Kind == r.Kind select (l, r)).ToList();
        var (one, other) = pairs.Count > 0 ? choices.Pick(pairs) : (choices.Pick(left), choices.Pick(right));
        var comparison = equality ? "=" : choices.Pick("=", "=", "=", "=", "=", "<", ">=", "<>", "IS NOT DISTINCT FROM");
        return $"{one.Sql} {comparison} {Convert(other, one.Kind)}";
    });
}
