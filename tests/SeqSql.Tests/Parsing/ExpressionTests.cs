using SeqSql.Parsing;

namespace SeqSql.Tests.Parsing;

public class ExpressionTests
{
    public static TheoryData<string, string> Precedence => new()
    {
        { "a OR b AND NOT c = d", "(or [a, (and [b, (not (c = d))])])" },
        { "a AND (b AND c) AND d", "(and [a, b, c, d])" },
        { "a - b - c * d ^ e", "((a - b) - (c * (d ^ e)))" },
        { "-a ^ 2", "((- a) ^ 2)" },
        { "-a::int", "(- (cast a int))" },
        { "a || b + c < d", "((a || (b + c)) < d)" },
        { "~a + b & c", "((~ (a + b)) & c)" },
        { "a = b IS NULL", "(IsNull [(a = b)])" },
        { "a IS NULL = b", "((IsNull [a]) = b)" },
        { "a = NOT b", "(a = (not b))" },
        { "a BETWEEN 1 AND 2 AND b", "(and [(Between [a, 1, 2]), b])" },
        { "a LIKE b || c = d", "((Like LIKE [a, (b || c)]) = d)" },
        { "a * b AT TIME ZONE c COLLATE s.\"C\"", "(a * (AtTimeZone [b, (Collate [s, \"C\"] [c])]))" },
    };

    public static TheoryData<string, string> Tokens => new()
    {
        { "a<-1", "(a < (- 1))" },
        { "a!=-1", "(a <> (- 1))" },
        { "a<->b", "(a <-> b)" },
        { "a#>>'{x}'", "(a #>> '{x}')" },
        { "a <@ b", "(a <@ b)" },
        { "a<@b", "(a < (parameter @b))" },
        { "a+/* x /* y */ z */b--c", "(a + b)" },
        { "a\u00A0==\u00A0b", "(a = b)" },
        { "a MOD 2", "(a % 2)" },
        { "f(1_000, .5, 1., 1e-3, 0x1F)", "(f [1000, .5, 1., 1e-3, (Verbatim 0x1F)])" },
        { "f('it''s', $$a'b$$, $t$ $$ $t$, q'[c']')", "(f ['it's', 'a'b', ' $$ ', 'c''])" },
        {
            @"f(N'é', E'\'', X'1F', U&'\0041')",
            @"(f [(NationalString é), (Verbatim E'\''), (Verbatim X'1F'), (Verbatim U&'\0041')])"
        },
        { "f($1, :x, @x, ${x})", "(f [(parameter $1), (parameter :x), (parameter @x), (parameter ${x})])" },
        { "${schema}.t_${env}.größe", "${schema}.t_${env}.größe" },
        { "\"a\"\"b\".[c]]d].U&\"\\0041\"", "\"a\"\"b\".\"c]d\".\"A\"" },
        { "t.from + t.end", "(t.from + t.end)" },
        { "[Order Date] > [t].[2020]", "(\"Order Date\" > \"t\".\"2020\")" },
        { "a[i][1:n][:n]", "(Slice [(Slice [(Subscript [a, i]), 1, n]), <>, n])" },
        { "f([1], [a, b], [], ARRAY[[a]])", "(f [(Array [1]), (Array [a, b]), (Array), (Array [(Array [a])])])" },
        { "{'a':x, b:1,}.a", "(Field [a] [(Struct [\"a\", b] [x, 1])])" },
    };

    public static TheoryData<string, string> Predicates => new()
    {
        { "a IS NOT NULL OR b NOTNULL OR c ISNULL", "(or [(IsNotNull [a]), (IsNotNull [b]), (IsNull [c])])" },
        { "a IS NOT TRUE OR a IS UNKNOWN", "(or [(not (IsTrue [a])), (IsNull [a])])" },
        { "a IS NOT DISTINCT FROM b + 1", "(not (IsDistinct [a, (b + 1)]))" },
        { "a NOT BETWEEN SYMMETRIC 2 AND 1", "(not (Between SYMMETRIC [a, 2, 1]))" },
        { "a NOT ILIKE b ESCAPE '!'", "(not (Like ILIKE [a, b, '!']))" },
        { "a similar to b", "(Like SIMILAR TO [a, b])" },
        { "a IN (1, 2,)", "(InList [a, 1, 2])" },
        { "(a, b) NOT IN (SELECT c, d)", "(not ([a, b] = Any (select [c, d])))" },
        { "a IN ((SELECT b))", "([a] = Any (select [b]))" },
        { "a IN ((SELECT b), 1)", "(InList [a, (Scalar (select [b])), 1])" },
        { "a IN ((SELECT b) UNION (SELECT c))", "([a] = Any ((select [b]) Union (select [c])))" },
        { "a != ALL (SELECT b)", "([a] <> All (select [b]))" },
        { "a = SOME (b)", "(CompareArray = ANY [a, b])" },
        { "a NOT LIKE ALL (b)", "(CompareArray NOT LIKE ALL [a, b])" },
        { "a ~ ANY (b)", "(CompareArray ~ ANY [a, b])" },
        { "a > ALL (1, 2)", "(and [(a > 1), (a > 2)])" },
        { "NOT EXISTS (SELECT FROM t)", "(not (Exists (select [1] from [t])))" },
        { "(a, b) OVERLAPS ROW(c, d)", "(Overlaps [(Row [a, b]), (Row [c, d])])" },
        { "((SELECT a) + 1)", "((Scalar (select [a])) + 1)" },
        { "CASE a WHEN 1 THEN b ELSE NULL END", "(case a [1 -> b] NULL)" },
    };

    public static TheoryData<string, string> TypesAndTimes => new()
    {
        { "a::double  precision::numeric(10, 2)[]", "(cast (cast a double precision) numeric(10, 2)[])" },
        { "CAST(a AS timestamp(3) with\ntime zone)", "(cast a timestamp(3) with time zone)" },
        { "CAST(a AS interval day to second)", "(cast a interval day to second)" },
        { "TRY_CAST(a AS [varchar](max))", "(try a varchar(max))" },
        { "CONVERT(decimal(9, 2), a)", "(cast a decimal(9, 2))" },
        { "CONVERT(varchar(10), a, 120)", "(CONVERT [<VARCHAR(10)>, a, 120])" },
        { "convert(a, 'UTF8')", "(convert [a, 'UTF8'])" },
        { "date '1998-12-01' - interval '90' day (3)", "((date '1998-12-01') - (interval '90' DAY))" },
        { "timestamp with time zone '2020-01-01'", "(timestamp with time zone '2020-01-01')" },
        { "interval '1-2' year(3) to month", "(interval '1-2' YEAR(3) TO MONTH)" },
        { "INTERVAL (n) DAYS + INTERVAL -1 HOUR", "((interval n DAY) + (interval (- 1) HOUR))" },
        { "interval '1 day' * interval", "((interval '1 day') * interval)" },
        { "INTERVAL 2 centuries", "(interval 2 CENTURY)" },
        { "(d + 14 days)", "(d + (interval 14 DAY))" },
        { "DATEADD(day, day, current_date)", "(DATEADD [<DAY>, day, <CURRENT_DATE>])" },
        { "extract(year from year)", "(Extract YEAR [year])" },
    };

    public static TheoryData<string, string> Calls => new()
    {
        { "count(*) FILTER (WHERE a) OVER w", "(count * filter a (over w))" },
        { "string_agg(DISTINCT a, ',' ORDER BY b DESC NULLS LAST)", "(string_agg distinct [a, ','] order [b desc last])" },
        { "array_agg((SELECT a) ORDER BY b)", "(array_agg [(Scalar (select [a]))] order [b])" },
        { "mode() WITHIN GROUP (ORDER BY a)", "(mode within [a])" },
        {
            "lag(a IGNORE NULLS) OVER () + lag(a) IGNORE NULLS OVER ()",
            "((lag [a] ignoring (over)) + (lag [a] ignoring (over)))"
        },
        { "sum(a) OVER (ROWS 2 PRECEDING)", "(sum [a] (over ROWS 2 PRECEDING CURRENT ROW))" },
        {
            "sum(a) OVER (w PARTITION BY range ORDER BY rows GROUPS BETWEEN UNBOUNDED PRECEDING AND n FOLLOWING EXCLUDE TIES)",
            "(sum [a] (over w partition [range] order [rows] GROUPS UNBOUNDED PRECEDING n FOLLOWING TIES))"
        },
        { "f(a => 1, b := 2,)", "(f [(NamedArgument [a] [1]), (NamedArgument [b] [2])])" },
        { "left(a, 1) || isnull(b, c)", "((left [a, 1]) || (isnull [b, c]))" },
        { "substring(a from 1 for 2) || substring(a, 1)", "((Substring [a, 1, 2]) || (substring [a, 1]))" },
        { "substring(a for 2)", "(Substring [a, 1, 2])" },
        { "trim(leading 'x' from a) || trim(from a)", "((Trim LEADING [a, 'x']) || (Trim BOTH [a]))" },
        { "position(a || b in c)", "(Position [(a || b), c])" },
        { "overlay(a placing b from 1 for 2)", "(Overlay [a, b, 1, 2])" },
        { "ARRAY(SELECT a)", "(Array (select [a]))" },
        { "list_filter(l, x -> x > a)", "(list_filter [l, (<X> -> (<X> > a))])" },
        { "list_reduce(l, lambda x, y: x.a + y)", "(list_reduce [l, ((Row [<X>, <Y>]) -> ((Field [a] [<X>]) + <Y>))])" },
        { "f(l, x -> 'a')", "(f [l, (x -> 'a')])" },
    };

    [Theory]
    [MemberData(nameof(Precedence))]
    [MemberData(nameof(Tokens))]
    [MemberData(nameof(Predicates))]
    [MemberData(nameof(TypesAndTimes))]
    [MemberData(nameof(Calls))]
    public void An_expression_becomes_its_tree(string text, string tree) =>
        Assert.Equal(tree, Outline.Of(BlockParser.ParseExpression(text)));

    [Theory]
    [InlineData("")]
    [InlineData("1 2")]
    [InlineData("1; DROP TABLE t")]
    [InlineData("1) OR (1")]
    [InlineData("'open")]
    public void Other_text_is_no_expression(string text) => Assert.Null(BlockParser.ParseExpression(text));

    [Fact]
    public void Each_node_knows_its_text()
    {
        const string Text = "NOT (a + 1) * f(b)::int IN (2) OR c IS NULL";

        var spans = BlockParser.ParseExpression(Text)!.Nodes().Select(node => Text[node.At.Start..node.At.End]);

        Assert.Equal(
            [
                Text, "NOT (a + 1) * f(b)::int IN (2)", "(a + 1) * f(b)::int IN (2)", "(a + 1) * f(b)::int", "a + 1", "a", "1",
                "f(b)::int", "f(b)", "b", "2", "c IS NULL", "c",
            ],
            spans);
    }
}
