namespace SeqSql.Tests.Parsing;

public class SyntaxErrorTests
{
    // The guillemets mark the span that the diagnostic points at.
    [Theory]
    [InlineData("SELECT a FROM t WHERE «)»", 1001, "expected an expression, found `)`")]
    [InlineData("SELECT a + «FROM» t)", 1001, "expected an expression")]
    [InlineData("SELECT a FROM «WHERE» b)", 1001, "expected a table")]
    [InlineData("SELECT a b «c» FROM t)", 1001, "comma or an operator between `b` and `c`")]
    [InlineData("SELECT t.a t«.»b FROM t)", 1001, "comma before `t`")]
    [InlineData("SELECT f(a «b») FROM t)", 1001, "comma or an operator")]
    [InlineData("SELECT a «FORM» t)", 1001, "Did you mean FROM?")]
    [InlineData("SELECT a FROM t «WEHRE» b = 1)", 1001, "Did you mean WHERE?")]
    [InlineData("«SELCT» a FROM t)", 1001, "Did you mean SELECT?")]
    [InlineData("SELECT a FROM t «GROUP» a)", 1001, "GROUP BY")]
    [InlineData("SELECT a FROM t ORDER BY a«,»)", 1001, "nothing follows this comma")]
    [InlineData("SELECT a«,», b FROM t)", 1001, "nothing follows this comma")]
    [InlineData("SELECT CASE WHEN a THEN b «FROM» t)", 1001, "with END")]
    [InlineData("SELECT a FROM t GROUP BY a «WHERE» b)", 1001, "in the order")]
    [InlineData("SELECT a FROM t WHERE a = «SELECT» b)", 1001, "in parentheses")]
    [InlineData("SELECT a FROM t «LEFT JOIN» u)", 1001, "no condition")]
    [InlineData("SELECT a FROM t, u «ON» b)", 1001, "no join takes")]
    [InlineData("«SELECT» FROM t)", 1001, "select list is empty")]
    [InlineData("«SELECT TOP 1 a LIMIT 2»)", 1001, "both TOP")]
    [InlineData("SELECT a IS DISTINCT FROM b «=» c)", 1001, "parentheses")]
    [InlineData("SELECT «\"\"»)", 1001, "cannot be empty")]
    [InlineData("SELECT a FROM t WITH TIME «b», e)", 1001, "WITH TIME (begin, end)")]
    [InlineData("SELECT a FROM t WITH TIME (b, e INCLUSIVE «WEEK»))", 1001, "DAY or SECOND")]
    [InlineData("SELECT a) WITH TIME (b, e«,» f)", 1001, "WITH TIME (begin, end)")]
    [InlineData("SELECT a FROM t «WITH (b, e)»)", 1001, "expected TIME")]
    [InlineData("SELECT rank() OVER («ORDER» a))", 1001, "ORDER BY")]
    [InlineData("SELECT CAST(a «int»))", 1001, "CAST(value AS type)")]
    [InlineData("SELECT a «desc» FROM t)", 1005, "double quotes")]
    [InlineData("SELECT «'»a FROM t)", 1002, "string is never closed")]
    [InlineData("SELECT «'»a, 'c' FROM t)", 1002, "wrong quote")]
    [InlineData("SELECT «$x$»a FROM t)", 1002, "string is never closed")]
    [InlineData("SELECT a «/*» /* */ FROM t)", 1002, "comment is never closed")]
    [InlineData("SELECT «‘»a’)", 1003, "curly quote")]
    [InlineData("SELECT a «–» b)", 1003, "dash")]
    [InlineData("SELECT «`»a`)", 1003, "backticks")]
    [InlineData("SELECT «1s»t)", 1003, "number")]
    [InlineData("SELECT sum(a «FROM» t)", 1004, "Close the `(`")]
    [InlineData("SELECT a FROM t WHERE «(»b; SELECT 1)", 1004, "never closed")]
    [InlineData("SELECT a, «end» FROM t)", 1005, "\"end\"")]
    [InlineData("SELECT a, «order», b FROM t)", 1005, "\"order\"")]
    [InlineData("SELECT a FROM «group» WHERE b)", 1005, "\"group\"")]
    [InlineData("SELECT a FROM t WHERE b «WITH TIME» (b, e))", 1006, "right after a table")]
    [InlineData("SELECT a FROM t JOIN u ON c «WITHOUT TIME»)", 1006, "right after a table")]
    [InlineData("SELECT a FROM (t CROSS JOIN u) «WITH TIME (b, e)»)", 1006, "each table")]
    [InlineData("SELECT a FROM t «ASOF JOIN» u ON b)", 4001, "LATERAL")]
    [InlineData("SELECT a FROM t «PIVOT» (sum(a) FOR b IN (1)))", 4001, "CASE WHEN")]
    [InlineData("SELECT a FROM t «CONNECT BY» PRIOR a = b)", 4001, "recursive CTE")]
    [InlineData("SELECT a FROM t «PARTITION» (p1))", 4001, "partitioning key")]
    [InlineData("SELECT a FROM t INNER «HASH» JOIN u ON b)", 4001, "join hint")]
    [InlineData("SELECT CAST(a AS date «FORMAT» 'YYYY'))", 4001, "TO_DATE")]
    [InlineData("SELECT a FROM «ONLY» t)", 4001, "view")]
    [InlineData("SELECT a FROM t «FOR UPDATE»)", 4001, "lock")]
    [InlineData("SELECT a UNION ALL «BY NAME» SELECT b)", 4001, "same order")]
    [InlineData("SELECT a FROM t, u WHERE b = c(«+»))", 4001, "LEFT JOIN")]
    [InlineData("SELECT a FROM t WHERE b = «?»)", 4001, "$1")]
    [InlineData("SELECT count(t«.*») FROM t)", 4001, "List the columns")]
    public void A_slip_in_the_query_is_named(string marked, int code, string words) => Check($"SEQ VT ({marked}", code, words);

    [Theory]
    [InlineData("SEQ VT «SELECT» a", 1001, "SEQ VT ( query )")]
    [InlineData("SEQ VT FROM 1 TO 2 «SELECT» a", 1001, "SEQ VT ( query )")]
    [InlineData("SEQ VT FROM 1 TO d («SELCT» a)", 1001, "Did you mean SELECT?")]
    [InlineData("SEQ VT «(»SELECT a FROM t", 1004, "never closed")]
    [InlineData("SEQ VT «(»SELECT a FROM t;)", 1004, "no semicolon")]
    [InlineData("SEQUENCED VALIDTIME SELECT a FROM t u «v»", 1001, "end of the statement")]
    public void A_slip_in_the_block_is_named(string marked, int code, string words) => Check(marked, code, words);

    private static void Check(string marked, int code, string words)
    {
        var text = marked.Replace("«", "").Replace("»", "");

        var parsed = Parsed.From(text);

        var error = Assert.Single(parsed.Diagnostics);
        var said = $"{error.Message}. {error.Hint}";
        Assert.Null(parsed.Block);
        Assert.True(said.Contains(words, StringComparison.Ordinal), said);
        Assert.Equal(marked, text.Insert(error.Start + error.Length, "»").Insert(error.Start, "«"));
        Assert.Equal($"SEQ{code}", error.Code);
    }
}
