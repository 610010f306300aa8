using System.Data.Common;

namespace SeqSql.Tests.Databases;

/// <summary>A connection to an empty, private set of tables on a real engine.</summary>
internal abstract class Database : IDisposable
{
    /// <summary>The dialects whose engine runs in the tests.</summary>
    public static IReadOnlyList<string> Dialects { get; } = ["pg", "duckdb"];

    public abstract string Dialect { get; }

    public static Database Open(string dialect) => dialect switch
    {
        "pg" => new PostgresDatabase(),
        "duckdb" => new DuckDatabase(),
        _ => throw new ArgumentException($"No engine runs the dialect {dialect}.", nameof(dialect)),
    };

    /// <summary>Runs a script. The engine's errors are thrown as <see cref="DbException"/>.</summary>
    public void Execute(string sql) => Query(sql);

    /// <summary>Runs a script and returns the rows of its first query. The parameters fill <c>$1</c>, <c>$2</c>, ….</summary>
    public abstract ResultSet Query(string sql, params object[] parameters);

    /// <summary>Whether values caused the error, as in a division by zero, and not the text of the query.</summary>
    public abstract bool IsDataError(DbException error);

    public abstract void Dispose();

    protected static ResultSet Read(DbCommand command, Func<DbDataReader, int, string> readValue)
    {
        using var reader = command.ExecuteReader();
        var columns = Enumerable.Range(0, reader.FieldCount)
            .Select(i => new ResultColumn(reader.GetName(i), reader.GetDataTypeName(i).Split('(')[0].ToLowerInvariant()))
            .ToList();
        var rows = new List<string?[]>();
        while (reader.Read())
        {
            rows.Add([.. columns.Select((_, i) => reader.IsDBNull(i) ? null : readValue(reader, i))]);
        }

        while (reader.NextResult())
        {
            // Later statements run only when the reader reaches them.
        }

        return new ResultSet(columns, rows);
    }
}
