using DuckDB.NET.Data;

namespace SeqSql.Bench.Engines;

/// <summary>Embedded DuckDB, in memory.</summary>
internal sealed class DuckDb : Engine
{
    private readonly DirectoryInfo spill = Directory.CreateTempSubdirectory("seqsql-bench-");

    /// <param name="threads">Null leaves one for each core.</param>
    public DuckDb(int? threads)
        : base(new DuckDBConnection("DataSource=:memory:;autoinstall_known_extensions=false"))
    {
        Execute($"SET temp_directory = '{spill.FullName.Replace("'", "''")}'");
        Execute(threads is null ? "RESET threads" : $"SET threads = {threads}");
    }

    public override string Name => "DuckDB";

    public override string Dialect => "duckdb";

    public override string Description =>
        $"DuckDB {Execute("SELECT version()")}, in memory, threads = {Execute("SELECT current_setting('threads')")}";

    protected override string RowHash => "hash(q)";

    public override void Dispose()
    {
        base.Dispose();
        spill.Delete(recursive: true);
    }

    protected override string DefineDraw(string body) => $"CREATE MACRO draw(k, stream, n) AS {body}";
}
