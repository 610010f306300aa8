namespace SeqSql.Tests.Fuzzing;

internal sealed partial class QueryGenerator
{
    /// <summary>Both engines have it, and it is declared to the compiler as a user's own.</summary>
    public const string OwnAggregate = "bit_xor";

    private Grouping Group(Scope rows, bool total)
    {
        var usesSets = !total && choices.Use("grouping sets of any kind", 5);
        var keys = total ? [] : choices.Many("key", 1, 2, () => Key(rows, plain: usesSets)).DistinctBy(key => key.Sql).ToList();
        var values = choices.Many("aggregate", total ? 1 : 0, 3, () => Aggregate(rows));
        var all = List(keys.Select(key => key.Sql));
        if (usesSets && choices.Use("grouping function", 2))
        {
            values.Add(new Value($"grouping({choices.Pick(keys[0].Sql, all)})", Kind.Integer));
        }

        if (total && !values[0].IsOrdinary)
        {
            values.Insert(0, new Value("count(*)", Kind.Integer));
        }

        return new Grouping(rows with { Local = [.. values.Take(1), .. keys, .. values.Skip(1)] }, total, Clause);

        string Clause(Func<string, string> reference) => total ? "" : " GROUP BY "
            + (usesSets ? Sets(keys[0].Sql, keys[^1].Sql, all) : List(keys.Select(key => reference(key.Sql))));
    }

    private string Sets(string first, string last, string all) => choices.Choose<string>(
        "sets",
        new("rollup", 3, () => $"ROLLUP ({all})"),
        new("cube", 2, () => $"CUBE ({all})"),
        new("grouping sets", 2, () => $"GROUPING SETS (({first}), ({last}){choices.Pick("", ", ()", ", (), ()")})"),
        new("key beside rollup", 1, () => $"{first}, ROLLUP ({last})"));

    private Value Key(Scope rows, bool plain)
    {
        var column = choices.Pick(rows.Ordinary);
        return plain || !choices.Use("group by expression", 4) ? column : column.Kind == Kind.Integer
            ? new Value($"({column.Sql} % 2)", Kind.Integer)
            : new Value($"({column.Sql} IS NULL)", Kind.Boolean);
    }

    /// <summary>The argument always reads a local column. Otherwise the aggregate could belong to an outer query.</summary>
    private Value Argument(Scope rows, params Kind[] kinds)
    {
        var fitting = rows.Ordinary.FindAll(value => kinds.Length == 0 || kinds.Contains(value.Kind));
        var column = choices.Pick(fitting.Count > 0 ? fitting : rows.Ordinary);
        var kind = fitting.Count > 0 ? column.Kind : kinds[0];
        var sql = Convert(column, kind);
        return new Value(choices.Use("computed argument", 4) ? $"coalesce({sql}, {Expression(kind, rows, 1)})" : sql, kind);
    }

    private Value Aggregate(Scope rows)
    {
        var distinct = choices.Use("distinct aggregate", 6) ? "DISTINCT " : "";
        var filter = choices.Use("filter", 6) ? $" FILTER (WHERE {Predicate(rows with { Outer = [] }, 1)})" : "";
        var simple = rows.Local.Where(value => value.Kind == Kind.Integer && value.FromSubquery is not null).ToList();
        return choices.Choose<Value>(
            "function",
            new("count rows", 6, () => new Value($"count(*){filter}", Kind.Integer)),
            new("count", 4, () => Call("count", Argument(rows)) with { Kind = Kind.Integer }),
            new("sum", 7, () => Call("sum", Number())),
            new("avg", 3, () => Inexact(Call("avg", Number()))),
            new("", 7, () =>
                Call(Keyword("extreme", "min", "max"), Argument(rows, Kind.Integer, Kind.Text, Kind.Decimal, Kind.Float))),
            new("", 2, () => Call(Keyword("boolean", "bool_and", "bool_or"), Argument(rows, Kind.Boolean))),
            new("", 2, () => Inexact(Call(Keyword("spread", "var_samp", "var_pop", "stddev_samp", "stddev_pop"), Number()))),
            new("own aggregate", 1, () => Call(OwnAggregate, Narrowed(Argument(rows, Kind.Integer)))),
            new("aggregate in subquery", If(isPostgres && simple.Count > 0, 1), () => Shared(choices.Pick(simple))),
            new("string_agg", 2, () => Ordered("string_agg", Argument(rows, Kind.Text), ", '|'", Kind.Text)),
            new("array_agg", 1, () => Array(Ordered("array_agg", Argument(rows, Kind.Integer), "", Kind.Opaque))),
            new("percentile_cont", 1, () =>
                Inexact(WithinGroup("percentile_cont(0.5)", Argument(rows, Kind.Integer, Kind.Float)))),
            new("percentile_disc", 1, () => WithinGroup("percentile_disc(0.5)", Argument(rows, Kind.Integer, Kind.Float))));

        static Value Narrowed(Value value) => value with { Sql = $"CAST({value.Sql} AS INTEGER)" };

        // Written inside a subquery, an aggregate of outer columns still belongs to the outer query.
        static Value Shared(Value column) => new($"max({column.Sql})", column.Kind, $"max({column.FromSubquery})");

        Value Number() => Argument(rows, Kind.Integer, Kind.Decimal, Kind.Float);

        Value Call(string name, Value argument) => argument with { Sql = $"{name}({distinct}{argument.Sql}){filter}" };

        Value Ordered(string name, Value argument, string rest, Kind kind)
        {
            var lead = distinct == "" && choices.OneIn(2) ? $"{choices.Pick(rows.Ordinary).Sql}{Direction()}, " : "";
            return new Value($"{name}({distinct}{argument.Sql}{rest} ORDER BY {lead}{argument.Sql}{Direction()}){filter}", kind);
        }

        Value WithinGroup(string call, Value argument) =>
            argument with { Sql = $"{call} WITHIN GROUP (ORDER BY {argument.Sql}){filter}" };

        Value Array(Value array) => choices.OneIn(2) ? array : new Value($"array_length({array.Sql}, 1)", Kind.Integer);
    }

    /// <summary>The last digits may differ between two plans, so such a value is rounded before anything depends on it.</summary>
    private Value Inexact(Value value) => choices.OneIn(2)
        ? value with { Kind = Kind.Opaque }
        : new Value($"round(CAST({value.Sql} AS DECIMAL(18, 7)), 2)", Kind.Decimal);

    /// <param name="Clause">Writes GROUP BY, given a way to refer to a key that is also a result column.</param>
    private sealed record Grouping(Scope Scope, bool IsTotal, Func<Func<string, string>, string> Clause);
}
