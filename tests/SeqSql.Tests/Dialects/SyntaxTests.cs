namespace SeqSql.Tests.Dialects;

/// <summary>Parsers that share nothing with the compiler read what it writes.</summary>
public class SyntaxTests(Checkers checkers) : IClassFixture<Checkers>
{
    // Their PostgreSQL text has, in turn: a series and WINDOW, FILTER, LIMIT, WITH RECURSIVE, and NULLS FIRST or "table AS
    // alias".
    public static TheoryData<string> Foreign =>
        ["select_columns", "aggregate_filter", "limit_offset", "cte_recursive_all", "join_left"];

    [Fact]
    public void Sql_server_2016_parses_every_golden() => Emitted.AssertNone(Emitted.Goldens("mssql"), TransactSql.Error);

    [Fact]
    public void Sql_server_2016_parses_random_queries() => Emitted.AssertNone(Emitted.Random("mssql", 80), TransactSql.Error);

    [SkippableFact]
    public void The_plsql_parser_reads_every_golden() => Emitted.AssertNone(Emitted.Goldens("oracle"), checkers.OracleError);

    [SkippableTheory, MemberData(nameof(Foreign))]
    public void Both_parsers_reject_what_is_written_for_postgres(string name)
    {
        var sql = new Goldens.GoldenInput("queries", name).Compile("pg").Sql!;
        Assert.NotNull(TransactSql.Error(sql));
        Assert.NotNull(checkers.OracleError(sql));
    }
}
