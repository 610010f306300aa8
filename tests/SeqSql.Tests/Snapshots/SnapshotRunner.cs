using System.Globalization;
using SeqSql.Tests.Databases;

namespace SeqSql.Tests.Snapshots;

/// <summary>Runs a block's plain query once in every stretch between the end points of its inputs.</summary>
internal sealed class SnapshotRunner(Database database)
{
    private readonly Dictionary<string, IReadOnlyList<ResultColumn>> described = [];

    public History Run(BlockText block, Trial trial)
    {
        var inputs = block.References.Where(reference => reference.Period is not null).Select(Describe).Distinct().ToList();
        var from = block.AsOf ?? block.From ?? Literal(trial.TimeFrom);
        var to = block.AsOf is null ? block.To ?? Literal(trial.TimeTo) : null;
        var points = EndPoints(inputs, from, to);
        var type = points.Columns[0].Type;
        List<string?> edges = [null, .. points.Rows.Select(row => row[0]), null];

        var first = EdgeMarkedIn(points, column: 1) ?? 0;
        var end = block.AsOf is null ? EdgeMarkedIn(points, column: 2) ?? edges.Count - 1 : first + 1;
        var instants = Enumerable.Range(first, Math.Max(end - first, 1)).Select(i => (i, Cast(edges[i], type))).ToList();
        var asOfNull = block.AsOf is not null && first == 0;
        var (columns, facts) = Evaluate(instants, t => block.PlainQuery(reference => Describe(reference).At(t, asOfNull)));

        var ends = block.ResultPeriod.Inclusive ? StepBack(edges, block.ResultPeriod, type) : edges;
        return new History(
            columns,
            first < end ? facts : [],
            [.. edges.Select(History.Instant)],
            [.. ends.Select(History.Instant)],
            inputs.All(input => input.TimeType == type) ? type : null);
    }

    private static string Cast(string? point, string type) => $"CAST({(point is null ? "NULL" : $"'{point}'")} AS {type})";

    private static string? Literal(string? option) =>
        option is null || long.TryParse(option, out _) || option.Contains('\'') ? option
        : $"{(option.Contains(':') ? "TIMESTAMP" : "DATE")} '{option}'";

    private static int? EdgeMarkedIn(ResultSet points, int column) =>
        points.Rows.Select((row, i) => row[column] == "1" ? i + 1 : (int?)null).Max();

    /// <summary>Every end point in the engine's order, with a mark on the start and on the end of the time domain.</summary>
    private ResultSet EndPoints(List<Input> inputs, string? from, string? to)
    {
        var selects = inputs
            .SelectMany(input => new[] { input.Begin, input.End }.Select(point => $"SELECT {point}, 0, 0 FROM {input.Table}"))
            .Append($"SELECT {from ?? "NULL"}, 1, 0")
            .Append($"SELECT {to ?? "NULL"}, 0, 1");
        return database.Query($"""
            SELECT point, max(starts), max(ends) FROM ({string.Join(" UNION ALL ", selects)}) AS points (point, starts, ends)
            WHERE point IS NOT NULL GROUP BY point ORDER BY point
            """);
    }

    private List<string?> StepBack(List<string?> edges, PeriodClause period, string type) =>
        [.. database.Query($"SELECT {string.Join(", ", edges.Select(e => period.Step(Cast(e, type), '-', type)))}").Rows[0]];

    private (IReadOnlyList<ResultColumn> Columns, List<Fact> Facts) Evaluate(
        List<(int Stretch, string Time)> instants, Func<string, string> plainQueryAt)
    {
        if (database is not PostgresDatabase)
        {
            // DuckDB would decorrelate a lateral join, which is not running the plain query. It has no round trips to save.
            var results = instants.Select(at => (at.Stretch, Result: database.Query(plainQueryAt(at.Time)))).ToList();
            return (
                results[0].Result.Columns,
                [.. results.SelectMany(at => at.Result.Rows.Select(row => new Fact(row, at.Stretch, at.Stretch + 1)))]);
        }

        // OFFSET 0 makes PostgreSQL plan the query by itself and run it again for each instant.
        var all = database.Query($"""
            SELECT oracle_stretch, snapshot.*
            FROM (VALUES {string.Join(", ", instants.Select(instant => $"({instant.Stretch}, {instant.Time})"))})
                AS oracle_instants (oracle_stretch, oracle_time),
              LATERAL (SELECT * FROM ({plainQueryAt("oracle_time")}) AS plain OFFSET 0) AS snapshot
            """);
        var facts = from row in all.Rows
                    let stretch = int.Parse(row[0]!, CultureInfo.InvariantCulture)
                    select new Fact(row[1..], stretch, stretch + 1);
        return ([.. all.Columns.Skip(1)], [.. facts]);
    }

    private Input Describe(TableReference reference)
    {
        var (table, period) = ($"{reference.Text} AS stored_rows", reference.Period!);
        if (!described.TryGetValue(table, out var columns))
        {
            described[table] = columns = database.Query($"SELECT * FROM {table} LIMIT 0").Columns;
        }

        var visible = string.Join(", ", columns
            .Where(column => !period.Columns.Any(name => PeriodClause.Names(name, column)))
            .Select(column => $"\"{column.Name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"")
            .DefaultIfEmpty("1 AS no_columns"));
        var (begin, end) = (period.Columns[0], period.Columns[^1]);
        var type = columns.First(column => PeriodClause.Names(end, column)).Type;
        return period.IsRange
            ? new Input(table, visible, $"lower({begin})", $"upper({end})", $"NOT isempty({begin})", type)
            : new Input(table, visible, begin, period.Inclusive ? period.Step(end, '+', type) : end, "TRUE", type);
    }

    private sealed record Input(string Table, string Columns, string Begin, string End, string HasPeriod, string TimeType)
    {
        /// <summary>
        /// The rows valid at an instant, where NULL is the instant before all end points.
        /// The limit keeps the engine from evaluating the query's expressions on other rows.
        /// </summary>
        public string At(string time, bool none) => $"SELECT {Columns} FROM {Table} WHERE {(none ? "FALSE" : HasPeriod)}"
            + $" AND ({Begin} IS NULL OR {Begin} <= {time}) AND ({time} < {End}) IS NOT FALSE LIMIT 1000000";
    }
}
