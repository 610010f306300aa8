using SeqSql.Diagnostics;
using SeqSql.Engines.Databases;
using SeqSql.Engines.Reporting;
using SeqSql.Engines.Running;
using SeqSql.Engines.Values;
using SeqSql.Syntax;

namespace SeqSql.Engines.Verifying;

/// <param name="Group">The same for rows whose values the engine takes as equal.</param>
internal sealed record HistoryRow(string?[] Values, Period Period, string Group);

/// <summary>The result under test.</summary>
internal sealed class History
{
    // Types that cannot be sorted or grouped, and so count as their text.
    private static readonly HashSet<string> Unordered =
        ["json", "xml", "point", "line", "lseg", "box", "path", "polygon", "circle", "xid", "cid"];

    private readonly Engine engine;
    private readonly string source;
    private readonly PeriodSql? period;
    private readonly Seq<string> names;

    /// <param name="clause">How the result gives its period, or null if it has none.</param>
    /// <param name="width">The number of columns that the plain query has.</param>
    public History(Session session, string query, PeriodSyntax? clause, int width)
    {
        engine = session.Engine;
        var all = session.Describe(query);
        var at = clause is null
            ? null
            : PeriodColumns.Named(all, clause) ?? PeriodColumns.Find(all, []) ?? new PeriodColumns(width, width + 1);
        var numbered = all.Select((column, position) => column with { Name = $"c{position}" }).ToSeq();
        Columns = [.. all.Where((_, position) => at?.Holds(position) != true)];
        if (Columns.Count != width || at?.End >= all.Count)
        {
            throw new ProblemException(
                Code.CannotVerify,
                $"the result has the columns {all.Map(column => column.Name)}, and the plain query has {width}",
                "Select the plain query's columns in their order, and then the begin and the end of the period.");
        }

        names = [.. numbered.Where((_, position) => at?.Holds(position) != true).Select(column => column.Name)];
        source = $"{SqlText.Nested(query)} AS result ({numbered.Map(column => column.Name)})";
        period = at is null ? null : PeriodSql.Of(clause!, numbered[at.Begin], numbered[at.End]);
        var group = $"dense_rank() OVER (ORDER BY {names.Select(Comparable).ToSeq()})";
        var bounds = period is null ? "NULL, NULL, 1" : $"{period.Begin}, {period.End}, CAST({period.Exists} AS INTEGER)";
        Rows =
        [
            .. engine.Rows($"SELECT {names}, {group}, {bounds} FROM {source}").Select(row => new HistoryRow(
                row[..width], row[^1] == "1" ? Period.Parse(row[^3], row[^2]) : Period.Parse("0", "0"), row[width]!)),
        ];
    }

    public Seq<ResultColumn> Columns { get; }

    public Seq<HistoryRow> Rows { get; }

    public List<string?[]> At(decimal position) =>
        [.. Rows.Where(row => row.Period.Contains(position)).Select(row => row.Values)];

    /// <summary>Whether the engine's own <c>GROUP BY</c> finds the same bag, as it may under a collation.</summary>
    public bool EqualsInEngine(string plainQuery, string? instant, Func<int, bool> counts)
    {
        var keys = names.Select(Comparable).Where((_, at) => counts(at)).ToSeq();
        var aliases = keys.Select((_, at) => $"k{at}").ToSeq();
        return !keys.IsEmpty && engine.TryRows($"""
            SELECT 1 FROM (
              SELECT {keys}, 1 FROM {SqlText.Nested(plainQuery)} AS plain ({names})
              UNION ALL
              SELECT {keys}, -1 FROM {source} WHERE {period?.ValidAt(instant) ?? "TRUE"}
            ) AS both_sides ({aliases}, side) GROUP BY {aliases} HAVING sum(side) <> 0 LIMIT 1
            """) is [];
    }

    /// <summary>The places where the rows are not the one coalesced encoding of their snapshots.</summary>
    public IEnumerable<(HistoryRow Row, string Fault)> EncodingFaults()
    {
        foreach (var equal in Rows.GroupBy(row => row.Group))
        {
            var runs = equal.GroupBy(row => (row.Period.From, row.Period.To)).OrderBy(run => run.Key)
                .Select(run => (Row: run.First(), Count: run.Count())).ToList();
            foreach (var (row, _) in runs.Where(run => run.Row.Period.IsEmpty))
            {
                yield return (row, $"has the empty period {row.Period}");
            }

            runs.RemoveAll(run => run.Row.Period.IsEmpty);
            foreach (var (earlier, later) in runs.Zip(runs.Skip(1)))
            {
                var (first, second) = (earlier.Row.Period, later.Row.Period);
                if (first.To > second.From || (first.To == second.From && earlier.Count == later.Count))
                {
                    yield return (later.Row,
                        $"has {first} and {second}, which {(first.To > second.From ? "overlap" : "should be one period")}");
                }
            }
        }
    }

    private string Comparable(string name, int at) =>
        Unordered.Contains(Columns[at].Type.Name.TrimEnd('[', ']')) ? $"CAST({name} AS TEXT)" : name;
}
