using System.Data.Common;
using Npgsql;

namespace SeqSql.Tests.Databases;

/// <summary>A schema of its own on the shared server, which is much quicker to create than a database.</summary>
internal sealed class PostgresDatabase : Database
{
    private static int schemas;

    private readonly NpgsqlConnection connection = new(PostgresServer.Shared.ConnectionString("postgres"));

    public PostgresDatabase()
    {
        connection.Open();
        var schema = $"test_{Interlocked.Increment(ref schemas)}";
        Execute($"CREATE SCHEMA {schema}; SET search_path = {schema}");
    }

    public override string Dialect => "pg";

    public override ResultSet Query(string sql, params object[] parameters)
    {
        using var command = new NpgsqlCommand(sql, connection) { AllResultTypesAreUnknown = true, CommandTimeout = 0 };
        command.Parameters.AddRange(parameters.Select(value => new NpgsqlParameter { Value = value }).ToArray());
        return Read(command, (reader, i) => reader.GetDataTypeName(i).Split('(')[0] switch
        {
            "boolean" => reader.GetString(i) == "t" ? "true" : "false",
            "numeric" or "real" or "double precision" => ResultSet.Number(reader.GetString(i)),
            _ => reader.GetString(i),
        });
    }

    // Class 21 is a cardinality violation and class 22 a data exception.
    public override bool IsDataError(DbException error) => error.SqlState is ['2', '1' or '2', ..];

    public override void Dispose() => connection.Dispose();
}
