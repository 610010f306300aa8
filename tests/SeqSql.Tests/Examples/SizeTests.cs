using SeqSql.Tests.Goldens;
using SeqSql.Tests.Snapshots;

namespace SeqSql.Tests.Examples;

/// <summary>The SQL grows in proportion to the query.</summary>
public class SizeTests(Oracles oracles) : IClassFixture<Oracles>
{
    private static readonly Dataset Links = new(
        "CREATE TABLE links (id INTEGER, next_id INTEGER, b INTEGER, e INTEGER, PERIOD FOR linked (b, e));",
        "INSERT INTO links VALUES (1, 2, NULL, 6), (2, 1, 2, NULL), (3, NULL, 4, 8);");

    public static IEnumerable<object[]> Joins =>
        from dialect in GoldenInput.Dialects
        from kind in (string[])["LEFT", "RIGHT", "FULL"]
        from optimize in (bool[])[true, false]
        select new object[] { dialect, kind, optimize };

    [Theory, MemberData(nameof(Joins))]
    public void Twice_the_outer_joins_give_about_twice_the_sql(string dialect, string kind, bool optimize)
    {
        var (five, ten) = (Length(5), Length(10));
        Assert.True(ten < 2.5 * five, $"Five joins take {five} characters and ten take {ten}.");

        int Length(int joins)
        {
            var trial = Chain(kind, joins);
            var result = Compiler.Compile(
                new SourceFile("chain.sql", trial.Source), trial.Options(dialect, new Variant(optimize, true)));
            Assert.True(result.Sql is not null, DiagnosticText.Of(result.Diagnostics));
            return result.Sql.Length;
        }
    }

    [SkippableTheory]
    [InlineData("pg", "LEFT")]
    [InlineData("pg", "FULL")]
    [InlineData("duckdb", "LEFT")]
    [InlineData("duckdb", "FULL")]
    public void Ten_chained_outer_joins_keep_the_rule(string dialect, string kind) =>
        oracles[dialect].AssertAgrees(Chain(kind, 10));

    private static Trial Chain(string kind, int joins)
    {
        var chain = Enumerable.Range(1, joins).Select(i => $"{kind} JOIN links l{i} ON l{i}.id = l{i - 1}.next_id");
        return new Trial($"SEQ VT (SELECT l0.id, l{joins}.next_id FROM links l0 {string.Join(' ', chain)})", Links);
    }
}
