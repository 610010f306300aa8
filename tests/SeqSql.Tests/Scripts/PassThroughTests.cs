namespace SeqSql.Tests.Scripts;

/// <summary>What is no block passes through, and never hides the block after it.</summary>
public class PassThroughTests
{
    public static TheoryData<string, string> Samples { get; } = new()
    {
        { "pg", "SELECT 'SEQ VT (SELECT 1); it''s', \"SEQ VT (\" FROM t;" },
        { "pg", "-- SEQ VT (it's\n/* SEQ VT ( /* it's */ SEQ VT ( */ SELECT 1;" },
        { "pg", "-- old Mac line ends\rSELECT 1;\r" },
        { "pg", @"SELECT E'it\'s SEQ VT (', 'ends in \', U&'d\0061t';" },
        { "pg", "CREATE FUNCTION f() RETURNS text AS $f$ SELECT $$ SEQ VT (it's; $$ $f$ LANGUAGE sql;" },
        { "pg", "SELECT a$b$c, $1, ARRAY['x]', 'y'], m[i]['k'], [x, 'y]'] FROM t;" },
        { "pg", "COPY t (a) FROM stdin;\nit's\tSEQ VT (\n\\N\t/*\n\\." },
        { "pg", "COPY t FROM STDIN WITH (FORMAT csv);\r\n\"a\r\n\\.\r" },
        { "pg", "\\copy t from stdin\nit's\n\\." },
        { "pg", "\\set ON_ERROR_STOP on\n\\echo it's SEQ VT (\nSELECT 1 AS one \\gset" },
        { "pg", "--liquibase formatted sql\n--changeset a:1\nSELECT 1\n--rollback it's\n--changeset a:2" },
        { "pg", "CREATE TABLE ${schema}.t_${env} (a int); GRANT ALL ON t TO ${flyway:user};" },
        { "pg", "SELECT seq vt FROM t; SELECT a, seq vt FROM seq vt JOIN seq vt (x) ON true; UPDATE seq vt SET a = 1;" },
        { "pg", "CREATE TABLE t (seq vt, at timestamp with time zone); SELECT t.seq vt FROM t;" },
        { "pg", "SELECT 6\n/\n3; frobnicate ) ( the ¿ unknown ` ;" },
        { "duckdb", ".print it's\nFROM t SELECT {'a': [1, 2]};" },
        { "mssql", "SELECT [it's]]; SEQ VT (], N'it''s', $5, $$ FROM t\nGO 2 -- twice" },
        { "mssql", ":setvar name it's\n!! echo it's\nCREATE PROC p AS BEGIN PRINT '$(name)'; END\ngo" },
        { "oracle", "SELECT q'[it's SEQ VT (]', nq'!it's!' FROM dual; /* /* not nested */" },
        { "oracle", "SET DEFINE OFF\nPROMPT it's SEQ VT (\nREM it's\n@it's.sql\nBEGIN\n  seq := 1;\nEND;\n/" },
        { "teradata", ".LOGON it's\nSEQUENCED VALIDTIME UPDATE t SET a = 1;" },
    };

    [Theory, MemberData(nameof(Samples))]
    public void Text_without_a_block_is_unchanged(string rules, string text)
    {
        var result = Script.Sketch(text, rules);
        Assert.Empty(result.Diagnostics);
        Assert.Equal(text, result.Sql);
    }

    [Theory, MemberData(nameof(Samples))]
    public void A_block_after_it_is_compiled(string rules, string text) =>
        Assert.Equal($"{text}\nWITH s1 AS (…) SELECT * FROM s1;".ReplaceLineEndings(" "),
            Script.Sketch($"{text}\n§", rules).Sql?.ReplaceLineEndings(" "));

    [Theory]
    [InlineData("SELECT 'open;\n§", "SEQ1101", true)]
    [InlineData("/* /* */ §", "SEQ1101", true)]
    [InlineData("SELECT $$ open", "SEQ1101", false)]
    [InlineData("§ WHERE a > 1", "SEQ1102", true)]
    [InlineData("§\n§", "SEQ1102", true)]
    [InlineData("SELECT 1\n§", "SEQ1102", true)]
    [InlineData("CREATE TABLE x (a int)\n§", "SEQ1102", true)]
    [InlineData("CREATE VIEW v §", "SEQ1102", true)]
    [InlineData("§)", "SEQ1004", true)]
    [InlineData("SELECT * FROM (§", "SEQ1004", true)]
    [InlineData("SEQ TT (SELECT 1)", "SEQ1103", true)]
    [InlineData("SEQVT (SELECT 1)", "SEQ1103", true)]
    [InlineData("SELECT a FROM t WITH TIME (b, e)", "SEQ1104", false)]
    [InlineData("DO $$ BEGIN INSERT INTO x §; END $$", "SEQ1105", false)]
    [InlineData("CREATE TABLE t (a int, 'b' int)", "SEQ1107", false)]
    [InlineData("CREATE TABLE t (b int, e int, PERIOD FOR p (b, e))", "SEQ1110", false)]
    [InlineData("CREATE VIEW “v” AS §", "SEQ1111", true)]
    public void A_likely_mistake_is_reported(string text, string code, bool isError)
    {
        var result = Script.Sketch(text, "pg");
        Assert.Equal(code, Assert.Single(result.Diagnostics).Code);
        Assert.Equal(isError ? null : text.Replace("§", Script.Block), result.Sql);
    }

    [Fact]
    public void Every_block_is_checked_in_one_run()
    {
        var result = Script.Sketch("SEQ VT (SELECT FROM FROM);\nSEQ VT (SELECT 1 +)\nUNION SEQ VT (SELECT , a);\n§;", "pg");
        Assert.Equal([1, 2, 3], result.Diagnostics.Select(diagnostic => diagnostic.Line));
    }

    [Fact]
    public void Pasted_spaces_around_a_block_become_plain_ones() => Assert.Equal(
        "CREATE VIEW v AS WITH s1 AS (…)\nSELECT * FROM s1; -- a\u00A0b",
        Script.Sketch("CREATE\u00A0VIEW v AS\u00A0SEQ\u00A0VT (SELECT a FROM t) -- a\u00A0b", "pg").Sql);

    [Fact]
    public void Nesting_has_a_limit_only_around_a_block()
    {
        static string Nested(string query) => new string('(', 100_000) + query + new string(')', 100_000);
        Assert.Equal(Nested("SELECT 1"), Script.Sketch(Nested("SELECT 1"), "pg").Sql);
        Assert.Equal("SEQ1007", Assert.Single(Script.Sketch(Nested("§"), "pg").Diagnostics).Code);
    }

    [Fact]
    public void A_large_dump_passes_through()
    {
        var dump = string.Concat(Enumerable.Repeat("INSERT INTO t (seq, time) VALUES (1, 'it''s; SEQ VT (');\n", 50_000));
        Assert.Equal(dump + "WITH s1 AS (…)\nSELECT * FROM s1;", Script.Sketch(dump + "§", "pg").Sql);
    }
}
