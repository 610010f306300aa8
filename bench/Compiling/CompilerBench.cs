using System.Diagnostics;

namespace SeqSql.Bench.Compiling;

/// <param name="Processor">The time of all threads together. Null where GNU time is not there to tell, as is the memory.</param>
/// <param name="Megabytes">The peak resident memory.</param>
internal sealed record CompilerTiming(string Input, TimeSpan Elapsed, TimeSpan? Processor = null, double? Megabytes = null);

/// <summary>Times whole calls of the command, start-up included.</summary>
internal sealed class CompilerBench(string command, int runs)
{
    private const string GnuTime = "/usr/bin/time";

    public CompilerTiming Run(CompilerInput input)
    {
        var folder = Directory.CreateTempSubdirectory("seqsql-bench-");
        try
        {
            var sources = folder.CreateSubdirectory("sources").FullName;
            foreach (var (i, text) in input.Files.Index())
            {
                File.WriteAllText(Path.Combine(sources, $"query{i}.sql"), text);
            }

            File.WriteAllText(Path.Combine(folder.FullName, "schema.sql"), input.Schema);
            string[] call = [command, "compile", "sources", "--dialect", "pg", .. input.Schema is null ? [] : SchemaOption];
            var best = Enumerable.Range(0, runs).Select(_ => Time(input.Name, call, folder.FullName)).MinBy(run => run.Elapsed)!;
            Console.Error.WriteLine($"compile {input.Name}: {best.Elapsed.TotalMilliseconds:N0} ms, {best.Megabytes:N0} MB");
            return best;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static string[] SchemaOption => ["--schema", "schema.sql"];

    private static CompilerTiming Time(string name, string[] call, string folder)
    {
        var usage = OperatingSystem.IsLinux() && File.Exists(GnuTime) ? Path.Combine(folder, "usage") : null;
        call = usage is null ? call : [GnuTime, "--format=%U %S %M", $"--output={usage}", .. call];
        var start = new ProcessStartInfo(call[0], call[1..]) { WorkingDirectory = folder, RedirectStandardOutput = true };
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        process.StandardOutput.BaseStream.CopyTo(Stream.Null);
        process.WaitForExit();
        var elapsed = clock.Elapsed;
        if (process.ExitCode != 0)
        {
            throw new BenchException($"The compiler gave exit code {process.ExitCode} for: {name}");
        }

        var figures = usage is null ? [] : File.ReadAllText(usage).Split(' ').Select(text => double.Parse(text, null)).ToArray();
        return figures is [var user, var system, var kilobytes]
            ? new CompilerTiming(name, elapsed, TimeSpan.FromSeconds(user + system), kilobytes / 1024)
            : new CompilerTiming(name, elapsed);
    }
}
