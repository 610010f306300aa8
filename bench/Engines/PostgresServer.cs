using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace SeqSql.Bench.Engines;

/// <summary>A throwaway server on a free loopback port. No setting that bears on a query differs from its default.</summary>
internal sealed class PostgresServer : IDisposable
{
    private readonly Process keeper;

    public PostgresServer()
    {
        var port = FreePort();
        ConnectionString = $"Host=127.0.0.1;Port={port};Username=postgres;Pooling=false;Command Timeout=0;Cancellation Timeout=0";
        var script = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "postgres.sh"));
        keeper = Process.Start(new ProcessStartInfo("/bin/sh", ["-c", script, "sh", Programs(), $"{port}"])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            WorkingDirectory = "/",

            // initdb refuses root.
            UserName = Environment.IsPrivilegedProcess ? "postgres" : "",
        })!;
        if (keeper.StandardOutput.ReadLine() is var line and not "ready")
        {
            throw new BenchException($"PostgreSQL did not start:\n{line}\n{keeper.StandardOutput.ReadToEnd()}");
        }
    }

    public string ConnectionString { get; }

    public void Dispose()
    {
        keeper.StandardInput.Close();
        keeper.WaitForExit();
        keeper.Dispose();
    }

    private static string Programs()
    {
        var debian = new DirectoryInfo("/usr/lib/postgresql");
        var installed = (debian.Exists ? debian.GetDirectories() : []).Select(version => Path.Combine(version.FullName, "bin"));
        return $"{Environment.GetEnvironmentVariable("PATH")}".Split(Path.PathSeparator).Concat(installed.OrderDescending())
            .FirstOrDefault(folder => File.Exists(Path.Combine(folder, "initdb")))
            ?? throw new BenchException("initdb was not found. Install PostgreSQL 14 or later, or pass --engine duckdb.");
    }

    private static int FreePort()
    {
        using var probe = new Socket(SocketType.Stream, ProtocolType.Tcp);
        probe.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        return ((IPEndPoint)probe.LocalEndPoint!).Port;
    }
}
