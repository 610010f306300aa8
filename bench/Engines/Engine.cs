using System.Data.Common;
using System.Diagnostics;

namespace SeqSql.Bench.Engines;

internal abstract class Engine(DbConnection connection) : IDisposable
{
    public abstract string Name { get; }

    public abstract string Dialect { get; }

    /// <summary>The version and the settings, for the report.</summary>
    public abstract string Description { get; }

    /// <summary>An integer that depends on every column of the row <c>q</c>.</summary>
    protected abstract string RowHash { get; }

    /// <summary>
    /// Replaces all tables by those of a script. It may call <c>draw(k, stream, n)</c>, a number from 0 to n - 1 that looks
    /// random and depends only on the arguments and the seed, so that all engines get the same data.
    /// </summary>
    public void Load(string tables, int seed)
    {
        const string Prime = "2147483647";
        static string Scrambled(string x) => $"(({x} * {x} + 1013904223) % {Prime})";
        var mixed = $"((CAST(k AS bigint) * 48271 + CAST(stream AS bigint) * 715827883 + {(uint)seed * 7919L}) % {Prime})";
        Execute("DROP SCHEMA IF EXISTS bench CASCADE; CREATE SCHEMA bench; SET search_path = 'bench'");
        Execute(DefineDraw($"CAST({Scrambled(Scrambled(mixed))} % n AS integer)"));
        Execute(tables);
        Execute("VACUUM ANALYZE");
    }

    /// <summary>Runs a query to its end inside the engine. Only the digest is fetched, so no time goes into the driver.</summary>
    public Timing Time(string query, TimeSpan limit)
    {
        using var command = Command($"SELECT count(*), CAST(coalesce(sum({RowHash}), 0) AS text) FROM (\n{query}\n) q");
        using var deadline = new CancellationTokenSource(limit);
        using var cancelling = deadline.Token.Register(command.Cancel);
        var clock = Stopwatch.StartNew();
        try
        {
            using var reader = command.ExecuteReader();
            reader.Read();
            return new Timing(clock.Elapsed, new Digest(reader.GetInt64(0), reader.GetString(1)));
        }
        catch (Exception error) when (error is DbException or OperationCanceledException && deadline.IsCancellationRequested)
        {
            return new Timing(limit, null);
        }
        catch (DbException error)
        {
            Console.Error.WriteLine($"{Name} says: {error.Message}");
            return new Timing(clock.Elapsed, null, HasFailed: true);
        }
    }

    /// <summary>Null if the engine always runs with its default settings.</summary>
    public virtual Timing? WithDefaultSettings(Func<Timing> measure) => null;

    public virtual void Dispose() => connection.Dispose();

    protected abstract string DefineDraw(string body);

    protected object? Execute(string sql)
    {
        if (connection.State != System.Data.ConnectionState.Open)
        {
            connection.Open();
        }

        using var command = Command(sql);
        return command.ExecuteScalar();
    }

    private DbCommand Command(string sql)
    {
        var command = connection.CreateCommand();
        command.CommandText = sql;
        return command;
    }
}
