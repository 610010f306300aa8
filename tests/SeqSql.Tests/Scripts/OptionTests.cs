using SeqSql.Tests.Databases;

namespace SeqSql.Tests.Scripts;

/// <summary>The options that change the SQL, run on real engines.</summary>
public class OptionTests
{
    private const string Tables = "CREATE TABLE t (a int, b int, e int);";
    private const string Rows = "INSERT INTO t VALUES (1, 1, 3), (1, 3, 5);";

    [SkippableTheory]
    [InlineData("pg", EmitKind.View), InlineData("pg", EmitKind.Table)]
    [InlineData("duckdb", EmitKind.View), InlineData("duckdb", EmitKind.Table)]
    public void What_is_emitted_replaces_what_has_its_name(string dialect, EmitKind kind)
    {
        using var database = Open(dialect);
        var options = new CompileOptions(dialect) { Emit = kind };
        var first = Sql("db/V1_2__History.sql", $"-- a comment\n{Script.Block}; -- another", options);
        database.Execute(first);
        database.Execute(first);
        Assert.Equal(["1, 1, 5"], database.Query("SELECT * FROM history").Lines);

        database.Execute(Sql("R__history.sql", "SEQ VT (SELECT a, a + 1 AS history FROM t WITH TIME (b, e))", options));
        Assert.Equal(["1, 2, 1, 5"], database.Query("SELECT * FROM history").Lines);
    }

    [SkippableFact]
    public void An_emitted_view_can_be_run_again_under_a_view_that_reads_it()
    {
        using var database = Open("pg");
        var results = Compiler.CompileAll(
            [new SourceFile("R__a.sql", Script.Block), new SourceFile("R__b.sql", "SEQ VT (SELECT * FROM a)")],
            new CompileOptions("pg") { Emit = EmitKind.View });
        database.Execute(string.Join('\n', results.Concat(results).Select(result => result.Sql)));
        Assert.Equal(["1, 1, 5"], database.Query("SELECT * FROM b").Lines);
    }

    [SkippableTheory]
    [InlineData("order"), InlineData("head count"), InlineData("größe"), InlineData("a.b"), InlineData("2024")]
    [InlineData("x\"; DROP TABLE t; --"), InlineData("it's $$ {{ 1 }} ]\nnext")]
    public void A_file_name_stays_text(string name)
    {
        foreach (var dialect in Database.Dialects)
        {
            using var database = Open(dialect);
            database.Execute(Sql($"{name}.sql", Script.Block + "\r\n", new CompileOptions(dialect) { Emit = EmitKind.View }));
            Assert.Equal(["1, 1, 5"], database.Query($"SELECT * FROM \"{name.Replace("\"", "\"\"")}\"").Lines);
        }
    }

    [Theory]
    [InlineData("T.sql", Script.Block)]
    [InlineData("u.sql", "SEQ VT (SELECT a FROM t WITH TIME (b, e) x WHERE EXISTS (SELECT 1 FROM hr.u WITHOUT TIME))")]
    [InlineData("u.sql", "SELECT * FROM (" + Script.Block + ") h, u")]
    [InlineData("u.sql", "CREATE VIEW s AS SELECT * FROM (u JOIN x ON true); CREATE VIEW t AS SELECT * FROM s;" + Script.Block)]
    [InlineData("two.sql", Script.Block + ";" + Script.Block)]
    [InlineData("R__.sql", Script.Block)]
    public void What_cannot_be_emitted_is_refused(string path, string text) => Assert.Equal(
        "SEQ1112",
        Assert.Single(
            Compiler.Compile(new SourceFile(path, text), new CompileOptions("pg") { Emit = EmitKind.Table }).Diagnostics).Code);

    [SkippableTheory]
    [InlineData("-3", "-3")]
    [InlineData("2024-02-29", "2024-02-29")]
    [InlineData("date '2024-02-29'", "2024-02-29")]
    [InlineData("2024-02-29T08:30", "2024-02-29 08:30:00")]
    [InlineData("TIMESTAMP '2024-02-29 08:30:01.5'", "2024-02-29 08:30:01.5")]
    [InlineData("2024-02-29T08:30:00+0100", "2024-02-29 07:30:00+00")]
    public void A_time_bound_is_a_literal(string bound, string expected)
    {
        using var database = Database.Open("pg");
        var type = expected.Length switch { 2 => "int", 10 => "date", 22 => "timestamptz", _ => "timestamp" };
        database.Execute($"CREATE TABLE t (a int, b {type}, e {type}); INSERT INTO t VALUES (1, NULL, NULL)");
        Assert.Equal([$"1, {expected}, NULL"],
            database.Query(Sql("q.sql", Script.Block, new CompileOptions("pg") { TimeFrom = bound })).Lines);
    }

    [Theory]
    [InlineData(""), InlineData("2023-02-29"), InlineData("01/02/2024"), InlineData("now()"), InlineData("1; DROP TABLE t")]
    [InlineData("DATE '2024-01-01' --"), InlineData("DATE 'x'"), InlineData("x OR y DATE '2024-01-01'"), InlineData("1\n+1")]
    public void Anything_else_is_no_time_bound(string bound) =>
        Assert.Throws<InvalidOptionException>(() => Sql("q.sql", Script.Block, new CompileOptions("pg") { TimeTo = bound }));

    [SkippableTheory]
    [InlineData("b, e", null, "", "1, 1, 5")]
    [InlineData("b, e INCLUSIVE", null, Tables, "1, 1, 3 | 1, 3, 4 | 1, 3, 4 | 1, 4, 6")]
    [InlineData(null, "b, e", Tables, "1, 1, 5")]
    public void Options_can_give_the_period(string? own, string? common, string schema, string expected)
    {
        using var database = Open("pg");
        var options = new CompileOptions("pg")
        {
            Schemas = [new SourceFile("schema.sql", schema)],
            Periods = own is null ? [] : new Dictionary<string, string?> { ["T"] = own },
            DefaultPeriods = common is null ? [] : ["x, y", common],
        };
        Assert.Equal(expected, string.Join(" | ", database.Query(Sql("q.sql", "SEQ VT (SELECT a FROM t)", options)).SortedLines));
    }

    [Fact]
    public void Generated_lines_end_like_those_of_the_source()
    {
        var sql = Sql("v.sql", $"-- first\r\n{Script.Block}\r\n", new CompileOptions("pg") { Emit = EmitKind.View });
        Assert.Equal(sql.ReplaceLineEndings("\r\n"), sql);
    }

    private static Database Open(string dialect)
    {
        var database = Database.Open(dialect);
        database.Execute(Tables + Rows);
        return database;
    }

    private static string Sql(string path, string text, CompileOptions options)
    {
        var result = Compiler.Compile(new SourceFile(path, text), options);
        Assert.Empty(result.Diagnostics);
        return result.Sql!;
    }
}
