using System.Diagnostics;
using SeqSql.Tests.Databases;
using SeqSql.Tests.Pipeline;

namespace SeqSql.Tests.Running;

/// <summary>What shows only in a process of its own.</summary>
public sealed class ProcessTests : IDisposable
{
    private static readonly string Command = typeof(Cli.Program).Assembly.Location;
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(25);

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void Compile_works_without_the_drivers()
    {
        string[] drivers = ["DuckDB", "Npgsql", "SeqSql.Engines"];
        foreach (var file in new DirectoryInfo(AppContext.BaseDirectory).GetFiles()
            .Where(file => !drivers.Any(file.Name.Contains)))
        {
            file.CopyTo(workspace.PathOf(file.Name));
        }

        workspace.Write("q.sql", Workspace.Query);
        var outcome = Shell.Run("dotnet", [Path.GetFileName(Command), "compile", "q.sql", "--dialect", "pg"], workspace.Root);
        Assert.Equal(new Outcome(0, workspace.Succeed("compile q.sql --dialect pg"), ""), outcome);
    }

    [SkippableFact]
    public async Task A_signal_cancels_the_query_on_the_server()
    {
        var database = PostgresServer.Shared.CreateDatabase();
        string[] Sleepers() =>
            Postgres.Lines(database, $"SELECT pid FROM pg_stat_activity WHERE datname = '{database}' AND wait_event = 'PgSleep'");
        workspace.Write("q.sql", "SELECT pg_sleep(600)");
        string[] arguments = [Command, "run", "q.sql", "--db", PostgresServer.Shared.Url(database)];
        var start = new ProcessStartInfo("dotnet", arguments) { WorkingDirectory = workspace.Root, RedirectStandardError = true };
        using var process = Process.Start(start)!;
        while (Sleepers() is [] && !process.HasExited)
        {
            await Task.Delay(100);
        }

        // Ctrl-C takes the same path, but a test that runs in the background ignores it.
        Shell.Run("/bin/sh", ["-c", $"kill -TERM {process.Id}"]);
        await process.WaitForExitAsync().WaitAsync(Patience);
        Assert.Equal((130, "note: cancelled\n"), (process.ExitCode, await process.StandardError.ReadToEndAsync()));
        Assert.Empty(Sleepers());
    }

    [Fact]
    public async Task Long_work_shows_progress_on_a_terminal_and_wipes_it()
    {
        using var screen = new Screen();
        var terminal = new Cli.Terminal(Stream.Null, TextWriter.Null, screen) { ErrorIsTerminal = true, Variable = _ => null };
        using (var reporter = new Cli.Running.TerminalReporter(terminal))
        {
            reporter.Working("reading t.csv", () => "7 lines");
            await screen.Written.Task.WaitAsync(Patience);
        }

        Assert.Matches(@"^(\r\e\[K\d+ s  reading t.csv  7 lines)+\r\e\[K\z", screen.ToString());
    }

    private sealed class Screen : StringWriter
    {
        public TaskCompletionSource Written { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public override void Write(string? value)
        {
            base.Write(value);
            if (value is [_, ..])
            {
                Written.TrySetResult();
            }
        }
    }
}
