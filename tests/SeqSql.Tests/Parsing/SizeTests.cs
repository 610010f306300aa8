using SeqSql.Scalars;
using SeqSql.Syntax;

namespace SeqSql.Tests.Parsing;

public class SizeTests
{
    public static TheoryData<string, string, string, string> Nestings => new()
    {
        { "SELECT ", "(", "a", ")" },
        { "SELECT ", "(", "SELECT a", ")" },
        { "SELECT ", "(", "(SELECT a)", " + 1)" },
        { "SELECT ", "f(", "a", ")" },
        { "SELECT ", "trim(", "a", ")" },
        { "SELECT ", "[", "1", "]" },
        { "SELECT ", "NOT ", "a", "" },
        { "SELECT ", "- ", "a", "" },
        { "SELECT ", "~ ", "a", " + 1" },
        { "SELECT ", "CASE WHEN a THEN ", "b", " END" },
        { "SELECT ", "a IN (SELECT ", "b", ")" },
        { "SELECT a GROUP BY ", "(", "a", ")" },
        { "SELECT a FROM ", "(", "t", " JOIN u ON b)" },
        { "SELECT a FROM ", "(SELECT a FROM ", "t", ") x" },
        { "", "(", "SELECT a", ") UNION SELECT b" },
        { "", "WITH c AS (", "SELECT a", ") SELECT a" },
    };

    [Theory]
    [MemberData(nameof(Nestings))]
    public void Deep_nesting_parses(string start, string open, string core, string close) =>
        Assert.NotNull(Parsed.OnLargeStack($"SEQ VT ({start}{Repeat(open, 400)}{core}{Repeat(close, 400)})").Tree());

    [Theory]
    [MemberData(nameof(Nestings))]
    public void Nesting_past_the_limit_is_refused_on_any_stack(string start, string open, string core, string close)
    {
        var text = $"SEQ VT ({start}{Repeat(open, 50_000)}{core}{Repeat(close, 50_000)})";

        Assert.Equal("SEQ1007", Assert.Single(Parsed.OnLargeStack(text).Diagnostics).Code);
        Assert.Equal("SEQ1007", Assert.Single(Parsed.From(text).Diagnostics).Code);
    }

    [Theory]
    [InlineData("SELECT a", " + a")]
    [InlineData("SELECT a", "::int")]
    [InlineData("SELECT a", " UNION SELECT a")]
    [InlineData("SELECT a FROM t", " JOIN t ON a")]
    public void A_chain_may_be_long_but_not_endless(string start, string link)
    {
        Assert.NotNull(Parsed.From($"SEQ VT ({start}{Repeat(link, 2000)})").Tree());
        Assert.Equal("SEQ1007", Assert.Single(Parsed.From($"SEQ VT ({start}{Repeat(link, 10_001)})").Diagnostics).Code);
    }

    [Fact]
    public void Long_disjunctions_and_lists_stay_flat()
    {
        var select = (SelectSyntax)Parsed.Query($"SELECT a WHERE a IN (0{Repeat(", 1", 10_000)}){Repeat(" OR t.a", 10_001)}");

        var terms = Assert.IsType<Logical>(select.Where).Terms;
        Assert.Equal((10_002, 10_002), (terms.Count, Assert.IsType<Operation>(terms[0]).Operands.Count));
    }

    [Fact]
    public void The_text_after_a_block_is_neither_read_nor_copied()
    {
        const string Block = "SEQ VT (SELECT a FROM t)";
        var text = Block + Repeat(" x,", 4_000_000);
        Parsed.From(Block + " x, x");
        var before = GC.GetAllocatedBytesForCurrentThread();

        Assert.Equal(Block.Length, Parsed.From(text).Tree().At.End);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1_000_000);
    }

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));
}
