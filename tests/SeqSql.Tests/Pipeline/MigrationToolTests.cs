using DbUp;
using DbUp.Engine;
using DbUp.ScriptProviders;
using EvolveDb;
using Npgsql;
using SeqSql.Tests.Databases;

namespace SeqSql.Tests.Pipeline;

/// <summary>Compiles <c>examples/pipeline</c> and hands it to real migration tools.</summary>
public sealed class MigrationToolTests : IDisposable
{
    private readonly Workspace folder = new();

    public void Dispose() => folder.Dispose();

    [SkippableFact]
    public void DbUp_applies_the_example_once() => ApplyTwice(connectionString =>
    {
        // DbUp sorts by name, which would put R__ before V1__.
        FileSystemScriptOptions Named(string prefix) =>
            new() { Filter = path => Path.GetFileName(path).StartsWith(prefix, StringComparison.Ordinal) };
        var result = DeployChanges.To.PostgresqlDatabase(connectionString)
            .WithScripts(
                new FileSystemScriptProvider(folder.PathOf("migrations"), Named("V"), new SqlScriptOptions { RunGroupOrder = 1 }))
            .WithScripts(
                new FileSystemScriptProvider(folder.PathOf("migrations"), Named("R"), new SqlScriptOptions { RunGroupOrder = 2 }))
            .LogToNowhere().Build().PerformUpgrade();
        Assert.Null(result.Error);
        return result.Scripts.Count();
    });

    [SkippableFact]
    public void Evolve_applies_the_example_once() => ApplyTwice(connectionString =>
    {
        using var connection = new NpgsqlConnection(connectionString);
        var evolve = new Evolve(connection) { Locations = [folder.PathOf("migrations")], IsEraseDisabled = true };
        evolve.Migrate();
        return evolve.NbMigration;
    });

    private void ApplyTwice(Func<string, int> migrate)
    {
        var example = Repository.PathOf("examples/pipeline");
        foreach (var file in Directory.GetFiles(Path.Combine(example, "sources")).Append(Path.Combine(example, "seqsql.json")))
        {
            folder.Write(Path.GetRelativePath(example, file), File.ReadAllBytes(file));
        }

        var workflow = File.ReadAllLines(Path.Combine(example, ".github/workflows/migrations.yml"));
        var check = workflow.Single(line => line.Contains("run: seqsql ")).Split("run: seqsql ")[1];
        var database = PostgresServer.Shared.CreateDatabase();
        folder.Fail(check, 1, "SEQ5004");
        foreach (var expected in new[] { 4, 0 })
        {
            folder.Succeed("compile");
            folder.Succeed(check);
            Assert.Equal(expected, migrate(PostgresServer.Shared.ConnectionString(database)));
            Assert.Equal(
                ["North, 1, 4000, 2023-01-01, 2023-07-01", "North, 2, 7000, 2023-07-01, 2024-07-01",
                    "North, 2, 7500, 2024-07-01, "],
                Postgres.Lines(database, "SELECT * FROM site_payroll ORDER BY valid_from"));
        }
    }
}
