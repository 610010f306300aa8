namespace SeqSql.Tests.Examples;

/// <summary>A block wherever a query may stand. The SQL around it is ordinary SQL.</summary>
public class PlacementTests
{
    [SkippableTheory, MemberData(nameof(Scenario.Engines), MemberType = typeof(Scenario))]
    public void A_block_defines_a_view_or_a_table(string dialect)
    {
        using var tables = Shifts(dialect);
        tables.Stores(
            "CREATE VIEW history AS SEQ VT (SELECT who FROM shifts WITH TIME (b, e));",
            "SELECT * FROM history",
            """
            Ann, 1, 5
            Bob, 4, NULL
            """);
        tables.Stores(
            "CREATE TABLE history AS SEQ VT (SELECT who FROM shifts WITH TIME (b, e));",
            "SELECT * FROM history",
            """
            Ann, 1, 5
            Bob, 4, NULL
            """);
        tables.Stores(
            "CREATE VIEW history (person, since, until) AS SEQ VT (SELECT who FROM shifts WITH TIME (b, e))",
            "SELECT until, person FROM history",
            """
            5, Ann
            NULL, Bob
            """);
    }

    [SkippableTheory, MemberData(nameof(Scenario.Engines), MemberType = typeof(Scenario))]
    public void A_block_feeds_an_insert(string dialect)
    {
        using var tables = Shifts(dialect);
        tables.Stores(
            "INSERT INTO archive SEQ VT (SELECT who FROM shifts WITH TIME (b, e));",
            "SELECT * FROM archive",
            """
            Ann, 1, 5
            Bob, 4, NULL
            """);
        tables.Stores(
            "INSERT INTO archive (who, until, since) SEQ VT (SELECT who FROM shifts WITH TIME (b, e));",
            "SELECT who, until, since FROM archive",
            """
            Ann, 1, 5
            Bob, 4, NULL
            """);
    }

    [SkippableTheory, MemberData(nameof(Scenario.Engines), MemberType = typeof(Scenario))]
    public void A_block_is_a_derived_table_or_a_cte(string dialect)
    {
        using var tables = Shifts(dialect);
        tables.Returns(
            "SELECT who, valid_to - valid_from FROM (SEQ VT (SELECT who FROM shifts WITH TIME (b, e))) AS h",
            """
            Ann, 4
            Bob, NULL
            """);
        tables.Returns(
            """
            WITH h AS (SEQ VT (SELECT who FROM shifts WITH TIME (b, e)))
            SELECT a.who, z.who FROM h a JOIN h z ON a.valid_from < z.valid_from
            """,
            "Ann, Bob");
    }

    [SkippableTheory, MemberData(nameof(Scenario.Engines), MemberType = typeof(Scenario))]
    public void A_block_is_a_subquery(string dialect)
    {
        using var tables = Shifts(dialect);
        tables.Returns("SELECT 'yes' WHERE 'Bob' IN (SEQ VT AS OF 7 (SELECT who FROM shifts WITH TIME (b, e)))", "yes");
        tables.Returns("SELECT (SEQ VT AS OF 4 (SELECT count(*) FROM shifts WITH TIME (b, e)))", "2");
        tables.Returns("SELECT EXISTS (SEQ VT TO 1 (SELECT who FROM shifts WITH TIME (b, e)))", "false");
    }

    [SkippableTheory, MemberData(nameof(Scenario.Engines), MemberType = typeof(Scenario))]
    public void A_block_is_a_set_operand(string dialect)
    {
        using var tables = Shifts(dialect);
        tables.Returns(
            """
            SEQ VT (SELECT who FROM shifts WITH TIME (b, e))
            UNION ALL
            SELECT 'Cy', 0, 9
            EXCEPT
            SEQ VT TO 5 (SELECT who FROM shifts WITH TIME (b, e))
            """,
            """
            Bob, 4, NULL
            Cy, 0, 9
            """);
    }

    [SkippableTheory, MemberData(nameof(Scenario.Engines), MemberType = typeof(Scenario))]
    public void A_block_reads_another_that_is_given_a_period(string dialect)
    {
        using var tables = Shifts(dialect);
        tables.Returns(
            """
            SEQ VT FROM 0 (
              SELECT count(*) AS n FROM (SEQ VT (SELECT who FROM shifts WITH TIME (b, e))) WITH TIME (valid_from, valid_to) h
            )
            """,
            """
            0, 0, 1
            1, 1, 4
            2, 4, 5
            1, 5, NULL
            """);
    }

    [SkippableTheory, MemberData(nameof(Scenario.Engines), MemberType = typeof(Scenario))]
    public void A_block_reads_a_cte_of_the_query_around_it(string dialect)
    {
        using var tables = Shifts(dialect);
        tables.Returns(
            """
            WITH early AS (SELECT who, b, e FROM shifts WHERE b < 4)
            SELECT * FROM (SEQ VT (SELECT who FROM early WITH TIME (b, e))) AS h
            """,
            "Ann, 1, 5");
    }

    [SkippableTheory, MemberData(nameof(Scenario.Engines), MemberType = typeof(Scenario))]
    public void A_cte_in_a_block_hides_a_table_of_the_same_name(string dialect)
    {
        using var tables = Shifts(dialect);
        tables.Returns(
            "SEQ VT (WITH archive AS (SELECT who FROM shifts WITH TIME (b, e)) SELECT who FROM archive)",
            """
            Ann, 1, 5
            Bob, 4, NULL
            """);
    }

    [SkippableTheory, MemberData(nameof(Scenario.Engines), MemberType = typeof(Scenario))]
    public void An_order_by_after_the_block_sorts_as_ordinary_sql(string dialect)
    {
        using var tables = Shifts(dialect);
        tables.ReturnsInOrder(
            "SEQ VT (SELECT who FROM shifts WITH TIME (b, e)) ORDER BY valid_from DESC",
            """
            Bob, 4, NULL
            Ann, 1, 5
            """);
        tables.ReturnsInOrder(
            "SEQ VT (SELECT who FROM shifts WITH TIME (b, e)) ORDER BY valid_from DESC LIMIT 1",
            "Bob, 4, NULL");
    }

    [SkippableTheory, MemberData(nameof(Scenario.Engines), MemberType = typeof(Scenario))]
    public void An_order_by_in_the_block_sorts_by_its_keys_and_then_by_period(string dialect)
    {
        using var tables = Shifts(dialect);
        tables.ReturnsInOrder(
            "SEQ VT (SELECT count(*) AS n FROM shifts WITH TIME (b, e) ORDER BY n DESC)",
            """
            2, 4, 5
            1, 1, 4
            1, 5, NULL
            0, NULL, 1
            """);
    }

    private static Scenario Shifts(string dialect) => new(
        dialect,
        "CREATE TABLE shifts (who TEXT, b INTEGER, e INTEGER); CREATE TABLE archive (who TEXT, since INTEGER, until INTEGER);",
        "INSERT INTO shifts VALUES ('Bob', 4, NULL), ('Ann', 3, 5), ('Ann', 1, 3);");
}
