using SeqSql.Syntax;

namespace SeqSql.Tests.Parsing;

public class QueryTests
{
    private const string Words =
        "returns value year days rank time period date zone left right full inner outer cross natural semi "
        + "anti limit offset fetch first next only rows row range groups top percent window qualify filter over partition within "
        + "exclude replace values table minus escape interval array exists any some cast convert extract position trim lateral "
        + "recursive seq vt inclusive without at of by pivot option start connect cycle keep columns preceding current user mod";

    public static TheoryData<string, string> Queries => new()
    {
        {
            "SELECT DISTINCT a b, c AS \"30 days\", d AS 'e', f AS order, t.*,",
            "(select distinct [a as b, c as \"30 days\", d as \"e\", f as order, t*])"
        },
        { "SELECT DISTINCT ON (a) [b] [c] FROM t", "(select on [a] [\"b\" as \"c\"] from [t])" },
        {
            "SELECT * EXCLUDE (a) REPLACE (1 AS b), c * replace(d) FROM t",
            "(select [* exclude [a] replace [1 as b], (c * (replace [d]))] from [t])"
        },
        { "FROM t WHERE a", "(select [*] from [t] where a)" },
        { "FROM t SELECT a", "(select [a] from [t])" },
        { "TABLE s.t", "(select [*] from [s.t])" },
        { "VALUES (1, 2), ((SELECT a), 4)", "(values [[1, 2], [(Scalar (select [a])), 4]])" },
        { "SELECT a GROUP BY ALL ORDER BY ALL DESC LIMIT 1", "(ordered (select [a] group all) [<ALL> desc] limit 1)" },
        {
            "SELECT a GROUP BY DISTINCT (a) + 1, ROLLUP (b, (c, d)), GROUPING SETS ((), CUBE (e)) HAVING f",
            "(select [a] group distinct [(keys [(a + 1)]), (rollup [(keys [b]), (keys [c, d])]), "
                + "(sets [(keys), (cube [(keys [e])])])] having f)"
        },
        { "SELECT a GROUP BY a, b WITH ROLLUP", "(select [a] group [(rollup [(keys [a]), (keys [b])])])" },
        { "SELECT a FROM t WINDOW w AS (ORDER BY a) QUALIFY b", "(select [a] from [t] window [w (over order [a])] qualify b)" },
        {
            "SELECT a UNION SELECT b INTERSECT ALL SELECT c MINUS ALL SELECT d",
            "(((select [a]) Union ((select [b]) Intersect all (select [c]))) Except all (select [d]))"
        },
        { "((SELECT a) EXCEPT (SELECT b)) ORDER BY 1", "(ordered ((select [a]) Except (select [b])) [1])" },
        { "(SELECT a ORDER BY b) LIMIT 1", "(ordered (select [a]) [b] limit 1)" },
        { "(SELECT a LIMIT 1) ORDER BY b", "(ordered (ordered (select [a]) limit 1) [b])" },
        {
            "SELECT a FROM t OFFSET 2 ROWS FETCH NEXT 3 PERCENT ROWS WITH TIES",
            "(ordered (select [a] from [t]) limit 3 percent ties offset 2)"
        },
        { "SELECT a FROM t FETCH FIRST ROW ONLY", "(ordered (select [a] from [t]) limit 1)" },
        { "SELECT a FROM t LIMIT ALL OFFSET 1", "(ordered (select [a] from [t]) offset 1)" },
        { "SELECT a FROM t LIMIT 10%", "(ordered (select [a] from [t]) limit 10 percent)" },
        { "SELECT TOP (@n) PERCENT WITH TIES -a ORDER BY b", "(ordered (select [(- a)]) [b] limit (parameter @n) percent ties)" },
        {
            "SELECT TOP 1 * UNION SELECT TOP 2 b ORDER BY 1",
            "(ordered ((ordered (select [*]) limit 1) Union (ordered (select [b]) limit 2)) [1])"
        },
        {
            "WITH RECURSIVE r (n) AS NOT MATERIALIZED (VALUES (1)) TABLE r ORDER BY n",
            "(with recursive [r [n] (values [[1]])] (ordered (select [*] from [r]) [n]))"
        },
        {
            "SELECT count(*) FROM ((SELECT a) EXCEPT (SELECT b) EXCEPT (SELECT c)) cool",
            "(select [(count *)] from [(((select [a]) Except (select [b])) Except (select [c])) as cool])"
        },
        {
            "SELECT sum(sum(a)) OVER (PARTITION BY b) \"31-60 days\" FROM (SELECT 1) at, (WITH c AS (TABLE t) TABLE c) returns",
            "(select [(sum [(sum [a])] (over partition [b])) as \"31-60 days\"] from [(select [1]) as at, "
                + "(with [c (select [*] from [t])] (select [*] from [c])) as returns])"
        },
        { "WITH time (a) AS (SELECT 1) SELECT a", "(with [time [a] (select [1])] (select [a]))" },
    };

    public static TheoryData<string, string> Tables => new()
    {
        { "t WITH TIME (b, e) w, u AS v WITHOUT TIME", "[t as w (time b e), u as v timeless]" },
        { "t w (a, b) WITH TIME (from, end INCLUSIVE day)", "[t as w [a, b] (time from end inclusive DAY)]" },
        { "(SELECT a) WITH TIME (p tsrange)", "[(select [a]) (range p tsrange)]" },
        {
            "((SELECT a)) x, ((SELECT b) y JOIN (u) ON c) z",
            "[(select [a]) as x, (aliased (Inner (select [b]) as y | u on c)) as z]"
        },
        { "a LEFT OUTER JOIN b USING (x) NATURAL FULL JOIN c", "[(Full natural (Left a | b [x]) | c)]" },
        { "a JOIN b RIGHT JOIN c ON x ON y", "[(Inner a | (Right b | c on x) on y)]" },
        { "a CROSS JOIN b SEMI JOIN c ON x LEFT ANTI JOIN d ON y", "[(Anti (Semi (Inner a | b) | c on x) | d on y)]" },
        {
            "a OUTER APPLY f(x) g CROSS APPLY (SELECT y) h",
            "[(Inner (Left a | lateral (f [x]) as g) | lateral (select [y]) as h)]"
        },
        { "a, LATERAL unnest(x) WITH ORDINALITY u (v, n)", "[a, lateral (unnest [x]) ordinality as u [v, n]]" },
        { "[dbo].[a b] [c], #t, @t, ${t}, 'f.csv'", "[\"dbo\".\"a b\" as \"c\", #t, @t, ${t}, \"f.csv\"]" },
        { "t FOR SYSTEM_TIME -- why\n ALL AS u", "[t <FOR SYSTEM_TIME ALL> as u]" },
        { "t FOR SYSTEM_TIME FROM @a TO '2020' u", "[t <FOR SYSTEM_TIME FROM @a TO '2020'> as u]" },
        { "t AS OF SCN 7 WITH TIME (b, e)", "[t <AS OF SCN 7> (time b e)]" },
        { "(SEQ VT (TABLE t)) WITH TIME (b, e)", "[(block (select [*] from [t])) (time b e)]" },
    };

    public static TheoryData<string, string> Blocks => new()
    {
        { "SEQ VT FROM 0 TO n (SELECT a)", "(block from 0 to n (select [a]))" },
        { "seq\nvt to current_date ((SELECT a))", "(block to <CURRENT_DATE> (select [a]))" },
        {
            "SEQ VT FROM d - INTERVAL '1' DAY TO f(x) (SELECT a)",
            "(block from (d - (interval '1' DAY)) to (f [x]) (select [a]))"
        },
        { "SEQ VT TO '2020'::date (SELECT a)", "(block to (cast '2020' date) (select [a]))" },
        { "SEQ VT AS OF TIMESTAMP '2020' (SELECT a)", "(block at (TIMESTAMP '2020') (select [a]))" },
        { "SEQ VT (SELECT a) WITH TIME (b, \"E\" INCLUSIVE)", "(block (select [a]) (time b \"E\" inclusive))" },
        { "SEQUENCED TEMPORAL (SELECT a)", "(block (select [a]) (time t_b t_e))" },
        { "SEQUENCED VALIDTIME SELECT END(p), f((SELECT a))", "(block (select [(END [p]), (f [(Scalar (select [a]))])]))" },
        {
            "SEQUENCED VALIDTIME PERIOD '(2020-01-01, 2021-01-01)' SELECT a",
            "(block from (date '2020-01-01') to (date '2021-01-01') (select [a]))"
        },
        { "SEQUENCED VALIDTIME PERIOD(:a, UNTIL_CHANGED) SELECT a", "(block from (parameter :a) (select [a]))" },
    };

    [Theory]
    [MemberData(nameof(Queries))]
    public void A_query_becomes_its_tree(string text, string tree) => Assert.Equal(tree, Outline.Of(Parsed.Query(text)));

    [Theory]
    [MemberData(nameof(Tables))]
    public void A_from_clause_becomes_its_tree(string text, string tree) =>
        Assert.Equal(tree, Outline.Of(((SelectSyntax)Parsed.Query($"SELECT 1 FROM {text}")).From));

    [Theory]
    [MemberData(nameof(Blocks))]
    public void A_block_becomes_its_tree(string text, string tree) => Assert.Equal(tree, Outline.Of(Parsed.From(text).Tree()));

    [Fact]
    public void Words_that_are_not_reserved_serve_as_names()
    {
        const string Query =
            "SELECT ?, ? * 2 ?, sum(?) ?, ?.? AS ? FROM ?, t ?, t AS ? WHERE ? = 1 AND ? IN (?) GROUP BY ? ORDER BY ? DESC, ?";
        var expected = Outline.Of(Parsed.Query(Query.Replace("?", "xyz")));

        Assert.All(Words.Split(' '), word =>
            Assert.Equal(expected.Replace("xyz", word), Outline.Of(Parsed.Query(Query.Replace("?", word)))));
    }

    [Theory]
    [InlineData("SEQ VT (SELECT a)", " ORDER BY 'never closed")]
    [InlineData("SEQ VT (SELECT a)", " WITH NO DATA")]
    [InlineData("SEQ VT (SELECT a)", "\n\\copy ‘ /* (((")]
    [InlineData("SEQ VT (SELECT a)", " UNION SEQ VT (SELECT b)")]
    [InlineData("SEQ VT (SELECT a) WITH TIME (b, e)", " x)")]
    [InlineData("SEQUENCED VALIDTIME SELECT a FROM t", " -- why\n; SELECT")]
    [InlineData("SEQUENCED VALIDTIME SELECT a FROM t", ") WITH DATA")]
    public void A_block_ends_whatever_follows(string block, string rest)
    {
        const string Before = "CREATE VIEW v AS ";

        var at = Parsed.From(Before + block + rest, Before.Length).Tree().At;

        Assert.Equal((Before.Length, block.Length), (at.Start, at.Length));
    }

    [Fact]
    public void A_table_spans_its_name_alias_and_time_clause()
    {
        const string Text = "SEQ VT (SELECT a FROM s.t WITH TIME (b, e) AS w)";

        var table = (NamedTableSyntax)((SelectSyntax)Parsed.From(Text).Tree().Query).From[0];

        Assert.Equal(
            ["s.t WITH TIME (b, e) AS w", "s.t", "WITH TIME (b, e)", "w"],
            new[] { table.At, table.Name.At, table.Time!.At, table.Alias!.At }.Select(at => Text[at.Start..at.End]));
    }

    [Theory]
    [InlineData("t u WITH (NOLOCK, INDEX(i)) WITH TIME (b, e)")]
    [InlineData("t WITH TIME (b, e) u (NOLOCK)")]
    public void A_table_hint_is_dropped_with_a_warning(string table)
    {
        var parsed = Parsed.From($"SEQ VT (SELECT a FROM {table})");

        Assert.Equal("(block (select [a] from [t as u (time b e)]))", Outline.Of(parsed.Block));
        Assert.Equal((Severity.Warning, "SEQ1008"), parsed.Diagnostics.Select(found => (found.Severity, found.Code)).Single());
    }
}
