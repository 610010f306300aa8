using System.Text.RegularExpressions;
using SeqSql.Tests.Snapshots;

namespace SeqSql.Tests.Fuzzing;

/// <summary>A generated block with its tables, and the choices that made them.</summary>
internal sealed record RandomTrial(Trial Trial, Choices Choices, Dataset TablesRead)
{
    // Neighbouring trials share their tables, because loading them costs more than most queries.
    private const int TrialsPerDataset = 8;

    private static readonly string[] OwnAggregates = [QueryGenerator.OwnAggregate];

    public int Size => (4 * Trial.Source.Length) + TablesRead.Schema.Length + TablesRead.Rows.Length
        + $"{Trial.TimeFrom}{Trial.TimeTo}".Length;

    public static RandomTrial Generate(string dialect, int seed, int index, IReadOnlySet<string> excluded) => Build(
        dialect, new Choices(Seeded(seed, -1 - (index / TrialsPerDataset)), null, excluded), Seeded(seed, index));

    public static RandomTrial Replay(string dialect, ChoiceTree script, IReadOnlySet<string> excluded) =>
        Build(dialect, new Choices(null, script, excluded), null);

    // Random gives related sequences for nearby seeds, so the bits are mixed first.
    private static Random Seeded(int seed, int index)
    {
        var bits = (((ulong)(uint)seed << 32) | (uint)index) * 0x9E3779B97F4A7C15;
        return new Random((int)(((bits ^ (bits >> 31)) * 0xBF58476D1CE4E5B9) >> 33));
    }

    private static RandomTrial Build(string dialect, Choices choices, Random? forQuery)
    {
        var isPostgres = dialect == "pg";
        var tables = choices.Part("tables", () => new RandomTables(choices, hasRanges: isPostgres));
        choices.Random = forQuery;
        var query = choices.Part("block", () => new QueryGenerator(choices, tables, isPostgres).TopLevel());

        var calendar = tables.Calendar;
        var domain = choices.Choose<string>(
            "domain",
            new("", 14, () => ""),
            new("from to", 3, () => $"FROM {Bound(0, 6)} TO {Bound(5, 8)} "),
            new("from", 1, () => $"FROM {Bound(0, 10)} "),
            new("to", 1, () => $"TO {Bound(3, 10)} "),
            new("as of", 1, () => $"AS OF {Bound(1, 11)} "));
        var period = domain.StartsWith("AS OF", StringComparison.Ordinal) ? "" : choices.Choose<string>(
            "result period",
            new("", 16, () => ""),
            new("named result period", 1, () => " WITH TIME (since, until)"),
            new("inclusive result", 1, () => $" WITH TIME (since, until{calendar.Inclusive})"),
            new("range result", isPostgres ? 1 : 0, () => $" WITH TIME (during {calendar.RangeType})"));
        var options = domain == "" && choices.Use("time options", 15);
        var trial = new Trial($"SEQ VT {domain}(\n  {query}\n){period}", tables.ToDataset(_ => true))
        {
            Aggregates = OwnAggregates,
            TimeFrom = options ? Option(choices.Below(6)) : null,
            TimeTo = options ? Option(5 + choices.Below(8)) : null,
        };
        return new RandomTrial(trial, choices, tables.ToDataset(table => Reads(query, table)));

        string Bound(int least, int span) => calendar.Literal(choices.OneIn(12) ? null : least + choices.Below(span));

        string Option(int point) =>
            calendar.IsInteger || calendar == Calendar.Dates ? calendar.Text(point) : calendar.Literal(point);
    }

    public static bool Reads(string query, string table) => Regex.IsMatch(query, $@"(FROM|JOIN|,) \(*{table}\b");
}
