namespace SeqSql.Tests.Examples;

/// <summary>Figure 1 of the paper, from the files in examples/paper.</summary>
public class PaperTests
{
    [SkippableTheory, MemberData(nameof(Scenario.Engines), MemberType = typeof(Scenario))]
    public void The_count_on_duty_includes_the_gaps(string dialect)
    {
        using var tables = Factory(dialect);
        tables.Returns(
            Example("on_duty"),
            """
            0, 0, 3
            1, 3, 8
            2, 8, 10
            1, 10, 16
            0, 16, 18
            1, 18, 20
            0, 20, 24
            """);
    }

    [SkippableTheory, MemberData(nameof(Scenario.Engines), MemberType = typeof(Scenario))]
    public void The_difference_subtracts_multiplicities(string dialect)
    {
        using var tables = Factory(dialect);
        tables.Returns(
            Example("missing_skills"),
            """
            SP, 6, 8
            SP, 10, 12
            NS, 3, 8
            """);
    }

    [SkippableTheory, MemberData(nameof(Scenario.Engines), MemberType = typeof(Scenario))]
    public void Equivalent_queries_give_identical_rows(string dialect)
    {
        using var tables = Factory(dialect);
        const string Skills = """
            SP, 3, 8
            SP, 8, 10
            SP, 8, 10
            SP, 10, 16
            SP, 18, 20
            NS, 8, 16
            """;
        tables.Returns("SEQ VT (SELECT skill FROM works WITH TIME (t_begin, t_end))", Skills);
        tables.Returns(
            """
            SEQ VT (
              SELECT skill FROM works WITH TIME (t_begin, t_end) WHERE name = 'Ann'
              UNION ALL
              SELECT skill FROM works WITH TIME (t_begin, t_end) WHERE name <> 'Ann'
            )
            """,
            Skills);
    }

    private static string Example(string name) => Repository.Read($"examples/paper/{name}.sql").Text;

    // tables.sql is run as a user would run it, so the tables that the schema made are dropped first.
    private static Scenario Factory(string dialect) =>
        new(dialect, Example("schema"), $"DROP TABLE works; DROP TABLE assign;\n{Example("tables")}");
}
