using System.Text.Json.Nodes;
using SeqSql.Blocks;
using SeqSql.Dialects;

namespace SeqSql.Tests.Dialects;

/// <summary>The plans that a target's capabilities select, written with the templates of an engine that runs here.</summary>
internal sealed class PlanStandIn : StandIn
{
    private const string Templates = """
        ## apply
        {{ left }}
        {{ if outer }}LEFT{{ else }}CROSS{{ end }} JOIN LATERAL {{ right }}{{ if outer }} ON 1 = 1{{ end }}
        """;

    // These say what values mean or how the input is read, which stays the engine's, or select syntax that it lacks.
    private static readonly string[] EnginesOwn =
    [
        "exact_text", "integer_division", "ranges", "unbounded_ranges", "lateral_aliases", "averages_any_type", "alias_by_equals",
        "dates_hold_time", "unlimited_text", "intervals", "percentile_aggregates", "range_frames", "nulls_sort_low",
    ];

    private readonly Dialect dialect;

    public PlanStandIn(string target, string engine)
        : base(target, engine)
    {
        var manifest = JsonNode.Parse(Repository.Read($"dialects/{target}/dialect.json").Text)!;
        var capabilities = manifest["capabilities"]!.DeepClone().AsObject();
        Array.ForEach(EnginesOwn, name => capabilities.Remove(name));
        capabilities["nulls_sort_low"] = SortsNullsLow;
        capabilities["named_windows"] = false;
        var changes = new JsonObject
        {
            ["capabilities"] = capabilities,
            ["missing_functions"] = manifest["missing_functions"]!.DeepClone(),
            ["type_names"] = new JsonObject { ["boolean"] = "integer" },
        };
        var singleRow = Repository.Read("dialects/base/primitives.sbn").Text.Split("\n## ")
            .Single(text => text.StartsWith("single_row", StringComparison.Ordinal));
        dialect = new Dialect(engine, changes.ToJsonString(), $"{Templates}\n## {singleRow}");
    }

    public override CompileResult Compile(SourceFile source, CompileOptions options) => Compiler.Compile(
        source, options with
        {
            CompileBlock = (block, context) =>
            BlockCompiler.Compile(block, context with { Dialect = dialect })
        });
}
