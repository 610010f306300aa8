namespace SeqSql.Tests.Scripts;

/// <summary>The statements around a query for the engines that do not run here. <c>~</c> is a line end.</summary>
public class WrappingTests
{
    private const string Query = "WITH s1 AS (…)~SELECT * FROM s1";

    [Theory]
    [InlineData("mssql", EmitKind.View, "§", $"CREATE OR ALTER VIEW q AS~{Query};")]
    [InlineData(
        "mssql", EmitKind.View, "USE hr;~§ ORDER BY a;~PRINT 1", $"USE hr;~GO~CREATE OR ALTER VIEW q AS~{Query};~GO~PRINT 1")]
    [InlineData("mssql", EmitKind.View, "USE hr~GO~§;~GO", $"USE hr~GO~CREATE OR ALTER VIEW q AS~{Query};~GO")]
    [InlineData("mssql", EmitKind.Table, "WITH c AS (SELECT 1) §",
        "DROP TABLE IF EXISTS q;~WITH c AS (SELECT 1),~s1 AS (…) SELECT * INTO q~FROM (~SELECT * FROM s1~) AS history;")]
    [InlineData("mssql", EmitKind.Query, "CREATE TABLE x (n) AS §",
        "WITH s1 AS (…)~SELECT * INTO x~FROM (~SELECT * FROM s1~) AS history (n);")]
    [InlineData("mssql", EmitKind.Query, "CREATE TEMP TABLE x AS §", $"CREATE TEMP TABLE x AS {Query};")]
    [InlineData("oracle", EmitKind.View, "§~/", $"CREATE OR REPLACE VIEW q AS~{Query};~")]
    [InlineData("teradata", EmitKind.View, "(§)", $"REPLACE VIEW q AS~{Query};")]
    [InlineData("teradata", EmitKind.Query, "CREATE TABLE x AS §;",
        $"CREATE MULTISET TABLE x AS (~{Query}~) WITH DATA NO PRIMARY INDEX;")]
    [InlineData("teradata", EmitKind.Query, "CREATE SET TABLE x, NO FALLBACK AS (§) WITH DATA PRIMARY INDEX (a)",
        $"CREATE SET TABLE x, NO FALLBACK AS (~{Query}~) WITH DATA PRIMARY INDEX (a);")]
    public void A_query_is_wrapped_in_the_engines_own_form(string dialect, EmitKind emit, string script, string expected) =>
        Assert.Equal(expected, Wrap(script, new CompileOptions(dialect) { Emit = emit }));

    [Theory]
    [InlineData("mssql", "DROP TABLE IF EXISTS [it's ]] {{ 1 }} --];")]
    [InlineData("oracle", "EXECUTE IMMEDIATE 'DROP TABLE ' || '\"it''s ] {{ 1 }} --\"';")]
    [InlineData("teradata", "DROP TABLE \"it's ] {{ 1 }} --\";")]
    public void A_name_stays_text(string dialect, string expected) =>
        Assert.Contains(expected, Wrap("§", new CompileOptions(dialect) { Emit = EmitKind.Table, Name = "it's ] {{ 1 }} --" }));

    [Fact]
    public void A_query_that_runs_into_other_statements_is_not_passed_over() => Assert.Equal(
        "SEQ1112",
        Script.Sketch("SET NOCOUNT ON §", "mssql", new CompileOptions("mssql") { Emit = EmitKind.View }).Diagnostics.Single()
            .Code);

    private static string? Wrap(string script, CompileOptions options)
    {
        var result = Script.Sketch(script.Replace('~', '\n'), options.Dialect, options);
        Assert.Empty(result.Diagnostics);
        return result.Sql?.Replace('\n', '~');
    }
}
