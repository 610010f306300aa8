using SeqSql.Tests.Snapshots;

namespace SeqSql.Tests.Fuzzing;

/// <param name="Period">What <c>WITH TIME</c> says of it, or null for a lookup table.</param>
/// <param name="Declared">Whether the schema says so, which lets a query leave the clause out.</param>
internal sealed record RandomTable(
    string Name, IReadOnlyList<Column> Columns, string? Period, bool Declared, string Definition, List<string> Rows);

/// <summary>
/// Three tables with periods and one lookup table. Values and end points come from tiny sets, so that
/// duplicates, matches, and touching and nested periods are common.
/// </summary>
internal sealed class RandomTables
{
    /// <summary>Names that generated SQL is likely to want for itself.</summary>
    public static readonly string[] AwkwardNames =
    [
        "delta", "t", "n", "multiplicity", "side", "point", "copies", "piece", "\"Order\"", "\"a b\"", "t_b", "t_e", "\"end\"",
        "valid_from", "valid_to",
    ];

    private readonly Choices choices;
    private readonly bool hasRanges;

    public RandomTables(Choices choices, bool hasRanges)
    {
        (this.choices, this.hasRanges) = (choices, hasRanges);
        Calendar = choices.Choose<Calendar>(
            "calendar",
            new("", 8, () => Calendar.Integers),
            new("bigint periods", 1, () => Calendar.BigIntegers),
            new("date periods", 3, () => Calendar.Dates),
            new("timestamps by day", 2, () => Calendar.Days),
            new("timestamp periods", 2, () => Calendar.Seconds),
            new("zoned periods", 1, () => Calendar.ZonedSeconds));
        Awkward = choices.Use("awkward names", 4);
        var shift = choices.Below(AwkwardNames.Length);
        string[] names = Awkward ? [.. AwkwardNames[shift..], .. AwkwardNames[..shift]] : ["a", "b", "c", "d", "f", "g"];

        Column[] copies = [new("lo", Kind.Low), new("hi", Kind.High)];
        Column a = new(names[0], Kind.Integer), b = new(names[1], Kind.Integer), c = new(names[2], Kind.Text);
        Column d = new(names[3], Kind.Decimal), f = new(names[4], Kind.Float), g = new(names[5], Kind.Boolean);
        var mixed = Calendar == Calendar.Days && choices.Use("dates with timestamps", 2);
        Temporal =
        [
            choices.Part("r", () => WithPeriod("r", [a, b, c, d, .. copies], Calendar)),
            choices.Part("s", () => WithPeriod("s", [a, b, f, g, .. copies], Calendar)),
            choices.Part("u", () => WithPeriod("u", [a, c], mixed ? Calendar.Dates : Calendar)),
        ];
        Lookup = choices.Part("k", () => WithoutPeriod("k", [a, b, c]));
    }

    public Calendar Calendar { get; }

    public bool Awkward { get; }

    public IReadOnlyList<RandomTable> Temporal { get; }

    public RandomTable Lookup { get; }

    public static string TypeOf(Kind kind) => kind switch
    {
        Kind.Text => "TEXT",
        Kind.Decimal => "DECIMAL(9, 2)",
        Kind.Float => "DOUBLE PRECISION",
        Kind.Boolean => "BOOLEAN",
        _ => "INTEGER",
    };

    /// <summary>Floats are multiples of a quarter, so their sums are exact in any order.</summary>
    public static string Constant(Choices choices, Kind kind) => kind switch
    {
        Kind.Text => choices.Pick("'x'", "'y'", "'x'", "'Y'", "''", "'it''s'"),
        Kind.Decimal => choices.Pick("1.50", "2.00", "0.10", "-1.50"),
        Kind.Float => choices.Pick("0.5", "2.0", "1.25", "-0.5"),
        Kind.Boolean => choices.Pick("TRUE", "FALSE"),
        _ => choices.Pick("1", "2", "1", "2", "1", "2", "0", "3", "-1"),
    };

    /// <summary>The tables that <paramref name="isRead"/> accepts.</summary>
    public Dataset ToDataset(Func<string, bool> isRead)
    {
        var tables = Temporal.Append(Lookup).Where(table => isRead(table.Name)).ToList();
        return new Dataset(
            string.Concat(tables.Select(table => $"CREATE TABLE {table.Name} ({table.Definition});\n")),
            string.Concat(tables.Where(table => table.Rows.Count > 0)
                .Select(table => $"INSERT INTO {table.Name} VALUES\n  ({string.Join("),\n  (", table.Rows)});\n")));
    }

    private RandomTable WithoutPeriod(string name, Column[] columns)
    {
        var keyed = choices.Use("primary key", 2);
        var rows = choices.Many("row", choices.Pick(0, 2, 3), 4, () => Values(columns, nullable: !keyed));
        var definition = Definitions(columns, nullable: !keyed) + (keyed ? $", PRIMARY KEY ({columns[0].Name})" : "");

        // A table with an obvious pair of period columns must be called a lookup table in so many words.
        var declared = columns.All(column => column.Name != "valid_to");
        return new(name, columns, null, declared, definition, keyed ? [.. rows.DistinctBy(row => row.Split(',')[0])] : rows);
    }

    private RandomTable WithPeriod(string name, Column[] columns, Calendar calendar)
    {
        var nullable = !choices.Use("not null columns", 4);
        var (openBegins, openEnds) = choices.Pick((true, true), (true, true), (false, true), (false, false));
        var isRange = hasRanges && choices.Use("range input", 8);
        var inclusive = !isRange && choices.Use("inclusive input", 8);
        var declared = !isRange && !inclusive && !choices.OneIn(4);
        var rows = choices.Many("row", choices.Pick(0, 3, 4, 4, 5), 7, () =>
        {
            var (begin, end) = Period(calendar, openBegins, openEnds);
            var copies = columns[^1].Kind == Kind.High ? $", {begin ?? 0}, {end ?? 99}" : "";
            var lastPoint = inclusive && end != Calendar.Sentinel ? end - 1 : end;
            var period = isRange ? Range(calendar, begin, end) : $"{calendar.Literal(begin)}, {calendar.Literal(lastPoint)}";
            return Enumerable.Repeat($"{Values(columns, nullable)}{copies}, {period}", choices.OneIn(6) ? 2 : 1);
        });

        var periodColumns = isRange
            ? $"vp {calendar.RangeType}"
            : $"vb {calendar.Type}{NotNull(openBegins)}, ve {calendar.Type}{NotNull(openEnds)}";
        var definition = $"{Definitions(columns, nullable)}, {periodColumns}{(declared ? ", PERIOD FOR valid (vb, ve)" : "")}";
        var clause = isRange ? "vp" : $"vb, ve{(inclusive ? calendar.Inclusive : "")}";
        return new RandomTable(name, columns, clause, declared, definition, [.. rows.SelectMany(copies => copies)]);
    }

    private (int? Begin, int? End) Period(Calendar calendar, bool openBegins, bool openEnds)
    {
        var first = choices.Below(4);
        var (begin, end) = (2 + (2 * first), 4 + (2 * (first + choices.Below(4 - first))));
        return choices.Choose<(int?, int?)>(
            "period",
            new("", 12, () => (begin, end)),
            new("open end", openEnds ? 3 : 0, () => (begin, null)),
            new("open begin", openBegins ? 2 : 0, () => (null, end)),
            new("open period", openBegins && openEnds ? 1 : 0, () => (null, null)),
            new("sentinel", calendar.IsInteger ? 0 : 1, () => (begin, Calendar.Sentinel)),
            new("empty period", 1, () => (begin, begin)),
            new("inverted period", 1, () => (end, begin)));
    }

    private string Range(Calendar calendar, int? begin, int? end)
    {
        // Other brackets would move the bounds of a discrete range.
        var brackets = calendar.Unit == "" ? "[)" : choices.Pick("[)", "[]", "(]");
        return begin > end ? "NULL" : $"{calendar.RangeType}({calendar.Literal(begin)}, {calendar.Literal(end)}, '{brackets}')";
    }

    private string Values(Column[] columns, bool nullable) => string.Join(", ", columns
        .Where(column => column.Kind < Kind.Opaque)
        .Select(column => choices.Part("value", () => choices.OneIn(6) && nullable ? "NULL" : Constant(choices, column.Kind))));

    private static string Definitions(Column[] columns, bool nullable) =>
        string.Join(", ", columns.Select(column => $"{column.Name} {TypeOf(column.Kind)}{NotNull(nullable)}"));

    private static string NotNull(bool nullable) => nullable ? "" : " NOT NULL";
}
