using SeqSql.Tests.Databases;

namespace SeqSql.Tests.Pipeline;

internal static class Postgres
{
    /// <summary>Runs SQL with psql in a whole database of the shared server.</summary>
    public static string[] Lines(string database, string sql)
    {
        var outcome =
            Shell.Run(PostgresServer.Program("psql"), ["-XqAt", "-F", ", ", "-c", sql, PostgresServer.Shared.Url(database)]);
        Assert.True(outcome.ExitCode == 0, outcome.Error);
        return outcome.Out.Split('\n', StringSplitOptions.RemoveEmptyEntries);
    }
}
