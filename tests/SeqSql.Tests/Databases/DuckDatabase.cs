using System.Collections;
using System.Data.Common;
using System.Globalization;
using DuckDB.NET.Data;
using DuckDB.NET.Native;

namespace SeqSql.Tests.Databases;

/// <summary>An in-memory DuckDB that never downloads an extension.</summary>
internal sealed class DuckDatabase : Database
{
    private static readonly TimeSpan StatementTimeout = TimeSpan.FromSeconds(30);
    private static readonly string[] DataErrors = ["Conversion Error", "Out of Range Error", "Invalid Input Error"];

    private readonly DuckDBConnection connection =
        new("DataSource=:memory:;autoinstall_known_extensions=false;threads=1;memory_limit=2GB;temp_directory=''");

    private bool abandoned;

    public DuckDatabase()
    {
        connection.Open();
        Execute("SET TimeZone = 'UTC'");
    }

    public override string Dialect => "duckdb";

    /// <exception cref="TimeoutException">The statement took too long, and this database must not be used again.</exception>
    public override ResultSet Query(string sql, params object[] parameters)
    {
        // DuckDB's planner ignores an interrupt, so the statement gets a thread that can be left behind.
        var command = connection.CreateCommand();
        command.CommandText = sql;
        command.Parameters.AddRange(parameters.Select(value => new DuckDBParameter(value)).ToArray());
        var reading = new Task<ResultSet>(() => Read(command, ReadValue), TaskCreationOptions.LongRunning);
        reading.Start(TaskScheduler.Default);
        if (Task.WaitAny([reading], StatementTimeout) < 0)
        {
            abandoned = true;
            command.Cancel();
            throw new TimeoutException($"DuckDB did not finish within {StatementTimeout.TotalSeconds} seconds.");
        }

        command.Dispose();
        return reading.GetAwaiter().GetResult();
    }

    public override bool IsDataError(DbException error) =>
        DataErrors.Any(kind => error.Message.StartsWith(kind, StringComparison.Ordinal));

    public override void Dispose()
    {
        if (!abandoned)
        {
            connection.Dispose();
        }
    }

    private static string ReadValue(DbDataReader reader, int i) => reader.GetDataTypeName(i) switch
    {
        "Date" when reader.GetFieldValue<DuckDBDateOnly>(i) is { IsInfinity: true } date =>
            date.IsPositiveInfinity ? "infinity" : "-infinity",
        "Timestamp" when reader.GetFieldValue<DuckDBTimestamp>(i) is { IsInfinity: true } time =>
            time.IsPositiveInfinity ? "infinity" : "-infinity",
        "TimestampTz" => Text(reader.GetValue(i)) + "+00",
        "List" => Text(ReadList(reader, i)),
        _ => Text(reader.GetValue(i)),
    };

    /// <summary>The driver reads NULL items only into a list whose item type is nullable.</summary>
    private static object? ReadList(DbDataReader reader, int i)
    {
        var item = reader.GetFieldType(i).GetGenericArguments()[0];
        var list = typeof(List<>).MakeGenericType(item.IsValueType ? typeof(Nullable<>).MakeGenericType(item) : item);
        return typeof(DbDataReader).GetMethod(nameof(reader.GetFieldValue))!.MakeGenericMethod(list).Invoke(reader, [i]);
    }

    private static string Text(object? value) => value switch
    {
        null or DBNull => "NULL",
        string text => text,
        bool truth => truth ? "true" : "false",
        DateOnly date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
        DateTime time => time.ToString("yyyy-MM-dd HH:mm:ss.FFFFFF", CultureInfo.InvariantCulture),
        DateTimeOffset time => Text(time.UtcDateTime),
        decimal or double or float => ResultSet.Number(Convert.ToString(value, CultureInfo.InvariantCulture)!),
        IDictionary fields => $"({string.Join(',', fields.Values.Cast<object?>().Select(Text))})",
        IEnumerable items => $"{{{string.Join(',', items.Cast<object?>().Select(Text))}}}",
        _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
    };
}
