using SeqSql.Bench.Queries;

namespace SeqSql.Bench.Compiling;

/// <summary>The files of one call of the compiler.</summary>
internal sealed record CompilerInput(string Name, IReadOnlyList<string> Files, string? Schema = null);

/// <summary>An everyday query, many of them, and queries that are large in one way each.</summary>
internal static class CompilerInputs
{
    private const string Table = "t WITH TIME (b, e)";

    public static IEnumerable<CompilerInput> All()
    {
        var employees = Workload.Employees(1000);
        var query = employees.Queries.Single(query => query.Name == "agg-join").Temporal;
        var schema = employees.Tables.Replace("NOT NULL);", "NOT NULL, PERIOD FOR valid (valid_from, valid_to));");
        yield return new("`agg-join`", [query], schema);
        yield return new("1,000 files of it", [.. Enumerable.Repeat(query, 1000)], schema);
        yield return new("One script with 200 of it", [Each(200, "", _ => query)], schema);
        yield return new("One script with 2,000 of it", [Each(2000, "", _ => query)], schema);

        var tables = Each(100, "\n", i => $"CREATE TABLE t{i} (k integer NOT NULL, v integer, b date, e date);");
        (string Name, string From)[] joins =
        [
            ("inner", Joined(i => $"JOIN t{i} WITH TIME (b, e) ON t{i}.k = t{i - 1}.k")),
            ("comma", Joined(i => $", t{i} WITH TIME (b, e)") + " WHERE " + Each(99, " AND ", i => $"t{i + 1}.k = t{i}.k")),
            ("left", Joined(i => $"LEFT JOIN t{i} WITH TIME (b, e) ON t{i}.k = t{i - 1}.k")),
        ];
        foreach (var (name, from) in joins)
        {
            var join = Block($"SELECT {Each(100, ", ", i => $"t{i}.v AS v{i}")} FROM {from}");
            yield return new($"100 tables, {name} join", join);
            yield return new($"100 tables, {name} join, with a schema", join, tables);
        }

        yield return new("`IN` with 10,000 items",
            Block($"SELECT k FROM {Table} WHERE v IN ({Each(10_000, ", ", i => $"{i}")})"));
        yield return new("2,000 `OR` terms", Block($"SELECT k FROM {Table} WHERE {Each(2000, " OR ", i => $"v = {i}")}"));
        yield return new("200 nested parentheses",
            Block($"SELECT {new string('(', 200)}v{Each(200, "", i => $" + {i})")} AS v FROM {Table}"));
        yield return new("`UNION ALL` with 1,000 branches",
            Block(Each(1000, "\nUNION ALL ", i => $"SELECT k, v FROM {Table} WHERE v = {i}")));
    }

    private static string Joined(Func<int, string> join) => "t0 WITH TIME (b, e)\n" + Each(99, "\n", i => join(i + 1));

    private static string[] Block(string query) => [new Query("", query).Temporal];

    private static string Each(int count, string separator, Func<int, string> item) =>
        string.Join(separator, Enumerable.Range(0, count).Select(item));
}
