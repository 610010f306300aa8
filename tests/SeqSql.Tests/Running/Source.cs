using DuckDB.NET.Data;
using SeqSql.Tests.Databases;
using SeqSql.Tests.Pipeline;

namespace SeqSql.Tests.Running;

internal static class Source
{
    /// <summary>Fills a new database and returns what <c>--db</c> takes for it.</summary>
    public static string Database(this Workspace workspace, string dialect, string script)
    {
        if (dialect == "pg")
        {
            var name = PostgresServer.Shared.CreateDatabase();
            Postgres.Lines(name, script);
            return PostgresServer.Shared.Url(name);
        }

        using var connection = new DuckDBConnection($"DataSource={workspace.PathOf("data.duckdb")}");
        connection.Open();
        using var command = new DuckDBCommand(script, connection);
        command.ExecuteNonQuery();
        return "data.duckdb";
    }
}
