using System.Text.RegularExpressions;

namespace SeqSql.Bench.Queries;

internal sealed record Query(string Name, string Plain)
{
    public string Temporal => $"SEQ VT (\n{Plain}\n);\n";
}

/// <summary>A folder of <c>workloads/</c> at one size. Its <c>tables.sql</c> is both the schema and the data generator.</summary>
/// <param name="Rows">The size of the largest table.</param>
internal sealed partial record Workload(string Folder, string Name, int Rows)
{
    public const string Coalescing = "coalescing";
    public const string Stress = "stress";

    private const int FewestRows = 1000;
    private const string AnyTime = "draw(i, 3, 10000000)";

    private static readonly int[] CoalescingSizes = [1000, 10_000, 100_000, 300_000, 1_000_000, 3_000_000];

    private IReadOnlyDictionary<string, string> Placeholders { get; init; } = new Dictionary<string, string>();

    public string Tables =>
        Placeholders.Aggregate(Read("tables.sql"), (sql, item) => sql.Replace($"${{{item.Key}}}", item.Value))
            .Replace("${rows}", $"{Rows}");

    public IEnumerable<Query> Queries =>
        NamedQuery().Matches(Read("queries.sql")).Select(match => new Query(match.Groups[1].Value, match.Groups[2].Value));

    /// <summary>The same data at a size that even a quadratic plan gets through.</summary>
    public Workload Sample => this with { Rows = FewestRows };

    public static Workload Employees(int rows) => new("employees", "employees", rows);

    public static IEnumerable<Workload> All(double scale)
    {
        int Scaled(int rows) => Math.Max(FewestRows, (int)Math.Round(rows * scale / FewestRows) * FewestRows);
        Workload Shape(string name, string group, string amount, string begin, string length, string type = "integer") =>
            new(Stress, $"{Stress}/{name}", Scaled(1_000_000))
            {
                Placeholders = new Dictionary<string, string>
                {
                    ["group"] = group,
                    ["amount"] = amount,
                    ["begin"] = begin,
                    ["length"] = length,
                    ["type"] = type,
                },
            };

        return
        [
            Employees(Scaled(3_000_000)),
            new("tourism", "tourism", Scaled(835_000)),
            new("tpch", "tpch", Scaled(6_000_000)),
            .. CoalescingSizes.Where(rows => rows <= Scaled(3_000_000))
                .Select(rows => new Workload(Coalescing, Coalescing, rows)),
            Shape("long-periods", "draw(i, 1, 100)", "draw(i, 2, 1000000)", AnyTime, "5000000 + draw(i, 4, 5000000)"),
            Shape("one-group", "1", "draw(i, 2, 1000000)", AnyTime, "draw(i, 4, 200000)"),
            Shape("many-groups", "i", "draw(i, 2, 1000000)", AnyTime, "draw(i, 4, 200000)"),
            Shape("duplicates", "draw(i, 1, 5)", "draw(i, 2, 4)", "draw(i, 3, 10) * 1000000", "draw(i, 4, 3) * 999999"),
            Shape("wide-text", "repeat('wide text ', 50) || draw(i, 1, 1000)", "draw(i, 2, 1000000)", AnyTime,
                "draw(i, 4, 200000)", "varchar(600)"),
        ];
    }

    public string Compile(Query query, string dialect, bool optimize)
    {
        var result = Compiler.Compile(new SourceFile(query.Name, query.Temporal), new CompileOptions(dialect)
        {
            Schemas = [new SourceFile("tables.sql", Tables)],
            DefaultPeriods = ["valid_from, valid_to"],
            Optimize = optimize,
        });
        return result.Sql?.TrimEnd().TrimEnd(';') ?? throw new BenchException(string.Join('\n', result.Diagnostics));
    }

    private string Read(string file) =>
        File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "workloads", Folder, file)).ReplaceLineEndings("\n");

    [GeneratedRegex(@"^-- (\S+)\n([^;]+);", RegexOptions.Multiline)]
    private static partial Regex NamedQuery();
}
