using SeqSql.Bench.Compiling;
using SeqSql.Bench.Queries;

namespace SeqSql.Bench.Reports;

/// <summary>The figures as Markdown.</summary>
internal static class Tables
{
    /// <summary>A table for each folder of workloads, with a row for each query and the engines side by side.</summary>
    public static IEnumerable<string> Of(IEnumerable<Measurement> results) =>
        from result in results
        group result by result.Workload.Folder into folder
        let rows = folder.GroupBy(result => (result.Workload.Name, result.Workload.Rows, result.Query)).ToList()
        select Table(
            folder.Key, ["Query", "Rows in", "Rows out", .. rows[0].SelectMany(Headings), "Rows agree"], rows.Select(Row));

    public static string Of(IEnumerable<CompilerTiming> timings) => Table("compiler", ["Input", "ms", "CPU ms", "MB"],
        timings.Select(timing => new[]
        {
            timing.Input,
            $"{timing.Elapsed.TotalMilliseconds:N0}",
            $"{timing.Processor?.TotalMilliseconds:N0}",
            $"{timing.Megabytes:N0}",
        }));

    private static string[] Headings(Measurement result) =>
        [$"**{result.Engine}**", "literal", "plain", .. result.WithDefaults is null ? [] : new[] { "defaults" }];

    private static string[] Times(Measurement result) =>
    [
        $"**{result.Optimized}**", $"{result.Literal}", $"{result.Plain}",
        .. result.WithDefaults is null ? [] : new[] { $"{result.WithDefaults}" },
    ];

    private static string[] Row(IEnumerable<Measurement> engines)
    {
        var (workload, query) = (engines.First().Workload, engines.First().Query);
        var agreement = engines.Select(result => result.Agreement).ToHashSet();
        return
        [
            $"{workload.Name[workload.Folder.Length..]}/{query.Name}".TrimStart('/'),
            $"{workload.Rows:N0}",
            $"{engines.Select(result => result.Optimized.Digest?.Rows).FirstOrDefault(rows => rows is not null):N0}",
            .. engines.SelectMany(Times),
            agreement.Contains(Agreement.Differ) ? "**NO**"
                : agreement.Contains(Agreement.Unchecked) ? "**unchecked**"
                : agreement.Contains(Agreement.SameOnSample) ? "sample"
                : "yes",
        ];
    }

    private static string Table(string title, string[] headings, IEnumerable<string[]> rows)
    {
        static string Line(string[] cells) => $"| {string.Join(" | ", cells)} |\n";
        var rule = $"|---|{string.Concat(headings.Skip(1).Select(_ => "--:|"))}\n";
        return $"## {title}\n\n{Line(headings)}{rule}{string.Concat(rows.Select(Line))}";
    }
}
