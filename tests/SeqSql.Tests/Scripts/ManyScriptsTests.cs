namespace SeqSql.Tests.Scripts;

/// <summary>Scripts that declare nothing are compiled later, on other threads.</summary>
public class ManyScriptsTests
{
    private const string Query = "SEQ VT (SELECT * FROM t);";

    private static readonly CompileOptions Options = new("pg");

    [Fact]
    public void Each_script_sees_the_tables_as_they_were_at_its_turn()
    {
        var scripts = Enumerable.Range(0, 40).SelectMany(round => new[] { Table(round), Query, "DROP TABLE t;", Query });

        var results = Compiler.CompileAll(scripts.Select((text, i) => new SourceFile($"{i}.sql", text)), Options);

        Assert.All(results.Chunk(4).Index(), round =>
        {
            var alone = Options with { Schemas = [new SourceFile("schema.sql", Table(round.Index))] };
            Assert.Contains($"column_{round.Index},", round.Item[1].Sql);
            Assert.Equal(Compiler.Compile(new SourceFile("q.sql", Query), alone).Sql, round.Item[1].Sql);
            Assert.Null(round.Item[3].Sql);
            Assert.Equal($"{(round.Index * 4) + 3}.sql", round.Item[3].Diagnostics[0].File.Path);
        });
    }

    private static string Table(int round) => $"CREATE TABLE t (column_{round} int, b int, e int, PERIOD FOR p (b, e));";
}
