namespace SeqSql.Tests.Dialects;

public class StructureTests
{
    public static TheoryData<string> Targets => [.. StandIn.Targets];

    [Theory, MemberData(nameof(Targets))]
    public void No_golden_or_random_query_breaks_a_rule(string dialect) =>
        Emitted.AssertNone([.. Emitted.Goldens(dialect), .. Emitted.Random(dialect, 40)], sql => Structure.Fault(dialect, sql));

    [Fact]
    public void Each_rule_finds_its_example() => Assert.All(Structure.Rules, rule => Assert.Matches(rule.Pattern, rule.Example));

    [Theory, MemberData(nameof(Targets))]
    public void What_is_written_for_postgres_breaks_a_rule(string dialect) =>
        Assert.NotNull(Structure.Fault(dialect, new Goldens.GoldenInput("queries", "join_left").Compile("pg").Sql!));
}
