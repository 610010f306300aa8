using System.Diagnostics;

namespace SeqSql.Bench.Compiling;

/// <param name="Megabytes">The peak resident memory, or null where GNU time is not there to tell.</param>
internal sealed record CompilerTiming(string Input, TimeSpan Elapsed, double? Megabytes);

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
        var memory = OperatingSystem.IsLinux() && File.Exists(GnuTime) ? Path.Combine(folder, "kilobytes") : null;
        call = memory is null ? call : [GnuTime, "--format=%M", $"--output={memory}", .. call];
        var start = new ProcessStartInfo(call[0], call[1..]) { WorkingDirectory = folder, RedirectStandardOutput = true };
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        process.StandardOutput.BaseStream.CopyTo(Stream.Null);
        process.WaitForExit();
        var elapsed = clock.Elapsed;
        return process.ExitCode == 0
            ? new CompilerTiming(name, elapsed, memory is null ? null : int.Parse(File.ReadAllText(memory), null) / 1024.0)
            : throw new BenchException($"The compiler gave exit code {process.ExitCode} for: {name}");
    }
}
