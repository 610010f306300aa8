using Npgsql;

namespace SeqSql.Bench.Engines;

/// <summary>PostgreSQL on one core with room to sort, or with its default settings.</summary>
internal sealed class Postgres : Engine
{
    private static readonly (string Name, string Value)[] Settings =
        [("work_mem", "256MB"), ("jit", "off"), ("max_parallel_workers_per_gather", "0")];

    private readonly PostgresServer server;

    public Postgres(PostgresServer server)
        : base(new NpgsqlConnection(server.ConnectionString))
    {
        this.server = server;
        Tune();
    }

    public override string Name => "PostgreSQL";

    public override string Dialect => "pg";

    public override string Description => $"PostgreSQL {$"{Execute("SHOW server_version")}".Split(' ')[0]}, "
        + string.Join(", ", Settings.Select(setting => $"{setting.Name} = {setting.Value}"));

    protected override string RowHash => "hash_record_extended(q, 0)";

    public override Timing WithDefaultSettings(Func<Timing> measure)
    {
        Execute(string.Concat(Settings.Select(setting => $"RESET {setting.Name};")));
        var timing = measure();
        Tune();
        return timing;
    }

    public override void Dispose()
    {
        base.Dispose();
        server.Dispose();
    }

    protected override string DefineDraw(string body) =>
        $"CREATE FUNCTION draw(k bigint, stream bigint, n bigint) RETURNS integer IMMUTABLE LANGUAGE sql AS 'SELECT {body}'";

    private void Tune() => Execute(string.Concat(Settings.Select(setting => $"SET {setting.Name} = '{setting.Value}';")));
}
