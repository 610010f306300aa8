using SeqSql.Bench.Engines;

namespace SeqSql.Bench.Queries;

/// <summary>Times the plans of a workload's queries on one engine, and compares their rows.</summary>
/// <param name="timeout">For the plans that ours is compared with.</param>
internal sealed class QueryBench(Engine engine, int seed, int runs, TimeSpan timeout)
{
    private static readonly TimeSpan SampleTimeout = TimeSpan.FromMinutes(1);

    // Ours is what is being measured, so it gets longer.
    private readonly TimeSpan longTimeout = timeout * 5;

    public List<Measurement> Run(Workload workload, IEnumerable<Query> queries)
    {
        engine.Load(workload.Tables, seed);
        var results = queries.Select(query => Measure(workload, query)).ToList();
        if (results.Any(result => result.Agreement == Agreement.Unchecked))
        {
            engine.Load(workload.Sample.Tables, seed);
        }

        return results.ConvertAll(result => result.Agreement == Agreement.Unchecked ? CheckOnSample(result) : result);
    }

    private static Agreement Compare(Timing optimized, Timing literal, Agreement same) =>
        optimized.Digest is null || literal.Digest is null ? Agreement.Unchecked
        : optimized.Digest == literal.Digest ? same
        : Agreement.Differ;

    private Measurement Measure(Workload workload, Query query)
    {
        var sql = workload.Compile(query, engine.Dialect, optimize: true);
        var optimized = Best(sql, longTimeout);
        var literal = Best(workload.Compile(query, engine.Dialect, optimize: false), timeout);
        var plain = Best(query.Plain, timeout);
        var withDefaults = engine.WithDefaultSettings(() => Best(sql, longTimeout));
        Console.Error.WriteLine(
            $"{engine.Name} {workload.Name}/{query.Name}, {workload.Rows:N0} rows: {optimized} ms, --no-optimize {literal}, "
            + $"plain {plain}{(withDefaults is null ? "" : $", default settings {withDefaults}")}");
        return new Measurement(workload, query, engine.Name, optimized, literal, plain, withDefaults)
        {
            Agreement = Compare(optimized, withDefaults ?? optimized, Agreement.Same) == Agreement.Differ
                ? Agreement.Differ
                : Compare(optimized, literal, Agreement.Same),
        };
    }

    private Measurement CheckOnSample(Measurement result)
    {
        Timing Run(bool optimize) => engine.Time(result.Workload.Compile(result.Query, engine.Dialect, optimize), SampleTimeout);
        return result with { Agreement = Compare(Run(optimize: true), Run(optimize: false), Agreement.SameOnSample) };
    }

    private Timing Best(string sql, TimeSpan limit)
    {
        var best = engine.Time(sql, limit);
        for (var run = 1; run < runs && best.Digest is not null; run++)
        {
            best = engine.Time(sql, limit) is { Digest: not null } next && next.Elapsed < best.Elapsed ? next : best;
        }

        return best;
    }
}
