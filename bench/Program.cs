using System.CommandLine;
using System.Data.Common;
using System.Runtime.InteropServices;
using SeqSql.Bench.Compiling;
using SeqSql.Bench.Engines;
using SeqSql.Bench.Queries;
using SeqSql.Bench.Reports;

namespace SeqSql.Bench;

internal static class Program
{
    public static int Main(string[] args)
    {
        var root = BenchOptions.Root();
        root.SetAction(Run);
        try
        {
            return root.Parse(args).Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
        }
        catch (Exception error) when (error is BenchException or DbException or IOException or UnauthorizedAccessException)
        {
            Console.Error.WriteLine(error.Message);
            return 2;
        }
    }

    private static int Run(ParseResult call)
    {
        var only = (call.GetValue(BenchOptions.Only) ?? "").Split(',');
        bool IsChosen(string name) =>
            only.Any(start => start == "" || $"{name}/".StartsWith($"{start}/", StringComparison.Ordinal));
        var chosen = (from workload in Workload.All(call.GetValue(BenchOptions.Scale))
                      from query in workload.Queries
                      where IsChosen($"{workload.Name}/{query.Name}")
                      group query by workload).ToList();
        var command = IsChosen("compiler") ? call.GetValue(BenchOptions.Command) : null;
        if (chosen.Count == 0 && command is null)
        {
            throw new BenchException("--only chooses nothing. Name a folder of bench/workloads, or compiler with --command.");
        }

        var output = Directory.CreateDirectory(call.GetRequiredValue(BenchOptions.Output)).FullName;
        var (seed, runs) = (call.GetValue(BenchOptions.Seed), call.GetValue(BenchOptions.Runs));
        List<string> setting =
            [$"{RuntimeInformation.OSDescription}, {Environment.ProcessorCount} cores", $"Seed {seed}, best of {runs}"];
        List<Measurement> results = [];
        foreach (var open in chosen.Count > 0 ? Engines(call) : [])
        {
            using var engine = open();
            setting.Add(engine.Description);
            var bench = new QueryBench(engine, seed, runs, TimeSpan.FromSeconds(call.GetValue(BenchOptions.Timeout)));
            results.AddRange(chosen.SelectMany(queries => bench.Run(queries.Key, queries)));
        }

        List<string> sections =
            ["# Times in milliseconds\n", string.Concat(setting.Select(line => $"- {line}\n")), .. Tables.Of(results)];
        if (command is not null)
        {
            sections.Add(Tables.Of(CompilerInputs.All().Select(new CompilerBench(command.FullName, runs).Run)));
        }

        File.WriteAllText(Path.Combine(output, "results.md"), string.Join('\n', sections));
        if (results.Count > 0)
        {
            File.WriteAllText(Path.Combine(output, "results.svg"), Chart.Of(results));
        }

        var failed = results.FindAll(result => result.Fault is not null);
        failed.ForEach(result =>
            Console.Error.WriteLine($"{result.Engine} {result.Workload.Name}/{result.Query.Name}: {result.Fault}"));
        Console.Error.WriteLine($"The results are in {output}.");
        return failed.Count > 0 ? 1 : 0;
    }

    private static IEnumerable<Func<Engine>> Engines(ParseResult call)
    {
        if (call.GetValue(BenchOptions.Engine) is null or "pg")
        {
            yield return () => new Postgres(new PostgresServer());
        }

        if (call.GetValue(BenchOptions.Engine) is null or "duckdb")
        {
            yield return () => new DuckDb(call.GetValue(BenchOptions.Threads));
        }
    }
}
