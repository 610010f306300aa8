namespace SeqSql.Tests.Fuzzing;

internal sealed partial class QueryGenerator
{
    /// <summary>
    /// Narrows the scope to a few values and adds window functions over them. At most one function tells tied rows apart,
    /// and it sorts by all of those values, so the rows that still tie cannot be told apart in the result.
    /// </summary>
    private Windowing Windows(Scope scope)
    {
        var visible = choices.Many("visible", 1, 3, () => choices.Pick(scope.Ordinary)).Distinct().ToList();
        var named = new List<string>();
        var functions = choices.Many("function", 0, 1, () => OverPeers(visible, Over));
        if (functions.Count == 0 || choices.OneIn(2))
        {
            functions.Insert(0, choices.OneIn(3) ? OverPeers(visible, Over) : OverRows(visible, Over));
        }

        var ordinary = functions.FindAll(function => function.IsOrdinary);
        var qualify = !isPostgres && ordinary.Count > 0 && choices.Use("qualify", 3)
            ? $" QUALIFY {Convert(ordinary[0], Kind.Integer)} {choices.Pick("=", "<=", ">")} {choices.Pick(1, 2)}"
            : "";
        var clause = named.Count == 0 ? "" : $" WINDOW {List(named)}";
        return new Windowing(scope with { Local = [.. functions, .. visible] }, clause + qualify);

        string Over(string order)
        {
            var partition = choices.Use("partition by", 2) ? $"PARTITION BY {choices.Pick(visible).Sql} " : "";
            var window = $"({(partition + order).Trim()})";
            if (!choices.Use("named window", 5))
            {
                return $"OVER {window}";
            }

            var name = Fresh("win");
            named.Add($"{name} AS {window}");
            return $"OVER {name}";
        }
    }

    /// <summary>A function that gives tied rows the same value.</summary>
    private Value OverPeers(List<Value> visible, Func<string, string> over)
    {
        var key = choices.Pick(visible);
        var order = $"ORDER BY {key.Sql}{Direction()}";
        return choices.Choose<Value>(
            "peer function",
            new("", 3, () => new Value($"{Keyword("rank", "rank", "dense_rank")}() {over(order)}", Kind.Integer)),
            new("", 1, () => Inexact(new Value($"{Keyword("share", "percent_rank", "cume_dist")}() {over(order)}", Kind.Float))),
            new("window over partition", 3, () => WindowAggregate(visible, over(""))),
            new("running aggregate", 2, () => WindowAggregate(visible, over(order))),
            new("range frame", If(key.Kind == Kind.Integer, 1), () => WindowAggregate(visible, over($"{order} RANGE {Frame()}"))),
            new("groups frame", 1, () => WindowAggregate(visible, over($"{order} GROUPS {Frame()}"))));
    }

    private Value OverRows(List<Value> visible, Func<string, string> over)
    {
        var order = $"ORDER BY {List(visible.Select(value => value.Sql + Direction()))}";
        var argument = choices.Pick(visible);
        return choices.Choose<Value>(
            "row function",
            new("row_number", 4, () => new Value($"row_number() {over(order)}", Kind.Integer)),
            new("ntile", 1, () => new Value($"ntile(2) {over(order)}", Kind.Integer)),
            new("", 3, () => Of($"{Keyword("shift", "lag", "lead")}({argument.Sql}{choices.Pick("", ", 2")}) {over(order)}")),
            new("", 2, () =>
                Of($"{Keyword("edge", "first_value", "last_value")}({argument.Sql}) {over($"{order} ROWS {Frame()}")}")),
            new("nth_value", 1, () => Of($"nth_value({argument.Sql}, 2) {over(order)}")),
            new("rows frame", 3, () => WindowAggregate(visible, over($"{order} ROWS {Frame()}"))));

        Value Of(string sql) => new(sql, argument.Kind);
    }

    private Value WindowAggregate(List<Value> visible, string over)
    {
        var argument = choices.Pick(visible);

        // FILTER may hold a column but no aggregate.
        var filter = argument.Sql.Contains('(') ? "" : $" FILTER (WHERE {Convert(argument, Kind.Boolean)})";
        return choices.Pick(
            new Value($"count(*) {over}", Kind.Integer),
            new Value($"sum({Convert(argument, Kind.Integer)}) {over}", Kind.Integer),
            new Value($"count({argument.Sql}){filter} {over}", Kind.Integer),
            new Value($"{(argument.Kind == Kind.Boolean ? "bool_or" : "max")}({argument.Sql}) {over}", argument.Kind));
    }

    private string Frame() => choices.Pick(
        "UNBOUNDED PRECEDING",
        "BETWEEN 1 PRECEDING AND CURRENT ROW",
        "BETWEEN 1 PRECEDING AND 1 FOLLOWING",
        "BETWEEN 1 FOLLOWING AND UNBOUNDED FOLLOWING",
        "BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING EXCLUDE GROUP");

    /// <param name="Clauses">WINDOW and QUALIFY.</param>
    private sealed record Windowing(Scope Scope, string Clauses);
}
