using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Npgsql;

namespace SeqSql.Tests.Databases;

/// <summary>The throwaway PostgreSQL server that all tests of one run share, on a free loopback port.</summary>
internal sealed class PostgresServer
{
    public const string Host = "127.0.0.1";
    public const string User = "postgres";

    // The server lives until the script's input closes, so it is stopped and removed even if the tests are killed.
    private const string Script = """
        bin=$1 port=$2
        dir=$(mktemp -d /tmp/seqsql-pg.XXXXXX) || exit 1
        trap '"$bin/pg_ctl" stop -D "$dir/data" -m immediate >/dev/null 2>&1; rm -rf "$dir"' EXIT
        trap 'exit 1' HUP INT TERM PIPE
        "$bin/initdb" -D "$dir/data" -U postgres -A trust -E UTF8 --locale=C --no-sync >"$dir/log" 2>&1 &&
          "$bin/pg_ctl" start -w -D "$dir/data" -l "$dir/log" -o "-p $port -h 127.0.0.1 -k $dir \
            -c fsync=off -c synchronous_commit=off -c full_page_writes=off -c jit=off -c max_parallel_workers_per_gather=0 \
            -c statement_timeout=30s -c timezone=UTC -c log_min_messages=fatal" >/dev/null 2>&1 </dev/null ||
          { cat "$dir/log"; exit 1; }
        echo ready
        read -r _
        """;

    private static readonly Lazy<PostgresServer> Started = new(() => new PostgresServer());

    private int databases;

    private PostgresServer()
    {
        var initdb = Program("initdb");
        Port = FreePort();
        var start = new ProcessStartInfo("/bin/sh", ["-c", Script, "sh", Path.GetDirectoryName(initdb)!, $"{Port}"])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            WorkingDirectory = "/",
        };
        if (Environment.IsPrivilegedProcess)
        {
            // initdb refuses root.
            start.UserName = "postgres";
        }

        var keeper = Process.Start(start)!;
        if (keeper.StandardOutput.ReadLine() is var line and not "ready")
        {
            throw new InvalidOperationException($"PostgreSQL did not start:\n{line}\n{keeper.StandardOutput.ReadToEnd()}");
        }

        AppDomain.CurrentDomain.ProcessExit += (_, _) =>
        {
            keeper.StandardInput.Close();
            keeper.WaitForExit();
        };
    }

    /// <summary>Starts the server on first use. Skips the test if PostgreSQL is not installed.</summary>
    public static PostgresServer Shared => Started.Value;

    public int Port { get; }

    /// <summary>The path of one of PostgreSQL's programs, such as <c>pg_dump</c>.</summary>
    public static string Program(string name)
    {
        const string Debian = "/usr/lib/postgresql";
        var versions = Directory.Exists(Debian) ? Directory.GetDirectories(Debian) : [];
        return OutsideProgram.Require(name, versions.OrderDescending().Select(version => Path.Combine(version, "bin")));
    }

    public string ConnectionString(string database) =>
        $"Host={Host};Port={Port};Username={User};Database={database};Pooling=false";

    public string Url(string database) => $"postgresql://{User}@{Host}:{Port}/{database}";

    /// <summary>Creates an empty database and returns its name.</summary>
    public string CreateDatabase()
    {
        var name = $"test_{Interlocked.Increment(ref databases)}";
        using var connection = new NpgsqlConnection(ConnectionString("postgres"));
        connection.Open();
        using var command = new NpgsqlCommand($"CREATE DATABASE {name}", connection);
        command.ExecuteNonQuery();
        return name;
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }
}
