namespace SeqSql.Tests.Examples;

/// <summary>Periods as people store them, and the bounds of the time domain.</summary>
public class PeriodTests
{
    [SkippableTheory, MemberData(nameof(Scenario.Engines), MemberType = typeof(Scenario))]
    public void Parameters_bound_the_time_domain(string dialect)
    {
        using var tables = Integers(dialect);
        tables.Returns(
            "SEQ VT FROM $1 TO $2 (SELECT count(*) AS n FROM t WITH TIME (b, e))",
            """
            0, 0, 2
            1, 2, 4
            2, 4, 5
            """,
            0,
            5);
        tables.Returns("SEQ VT FROM $1 TO $2 (SELECT count(*) AS n FROM t WITH TIME (b, e))", "", 5, 5);
        tables.Returns("SEQ VT AS OF $1 (SELECT count(*) AS n FROM t WITH TIME (b, e))", "2", 4);
    }

    [SkippableTheory, MemberData(nameof(Scenario.Engines), MemberType = typeof(Scenario))]
    public void A_null_bound_is_unbounded(string dialect)
    {
        using var tables = Integers(dialect);
        tables.Returns(
            "SEQ VT FROM NULL TO 3 (SELECT count(*) AS n FROM t WITH TIME (b, e))",
            """
            0, NULL, 2
            1, 2, 3
            """);
        tables.Returns(
            "SEQ VT FROM 5 TO CAST(NULL AS INTEGER) (SELECT count(*) AS n FROM t WITH TIME (b, e))",
            """
            2, 5, 6
            1, 6, NULL
            """);
    }

    [SkippableTheory, MemberData(nameof(Scenario.Engines), MemberType = typeof(Scenario))]
    public void A_time_domain_that_holds_no_instant_gives_no_rows(string dialect)
    {
        using var tables = Integers(dialect);
        tables.Returns("SEQ VT FROM 5 TO 5 (SELECT count(*) AS n FROM t WITH TIME (b, e))", "");
        tables.Returns("SEQ VT FROM 5 TO 2 + 1 (SELECT count(*) AS n FROM t WITH TIME (b, e))", "");
    }

    [SkippableTheory, MemberData(nameof(Scenario.Engines), MemberType = typeof(Scenario))]
    public void As_of_null_reads_no_rows(string dialect)
    {
        using var tables = Integers(dialect);
        tables.Returns("SEQ VT AS OF NULL (SELECT count(*) AS n FROM t WITH TIME (b, e))", "0");
    }

    [SkippableTheory, MemberData(nameof(Scenario.Engines), MemberType = typeof(Scenario))]
    public void An_empty_table_has_one_gap(string dialect)
    {
        using var tables = new Scenario(
            dialect,
            "CREATE TABLE t (x INTEGER, b INTEGER, e INTEGER);",
            "DELETE FROM t;");
        tables.Returns("SEQ VT (SELECT count(*) AS n, sum(x) AS total FROM t WITH TIME (b, e))", "0, NULL, NULL, NULL");
    }

    [SkippableTheory, MemberData(nameof(Scenario.Engines), MemberType = typeof(Scenario))]
    public void The_extreme_integers_are_ordinary_end_points(string dialect)
    {
        using var tables = new Scenario(
            dialect,
            "CREATE TABLE t (b INTEGER, e INTEGER);",
            "INSERT INTO t VALUES (-2147483648, 2147483647), (NULL, 0);");
        tables.Returns(
            "SEQ VT (SELECT count(*) AS n FROM t WITH TIME (b, e))",
            """
            1, NULL, -2147483648
            2, -2147483648, 0
            1, 0, 2147483647
            0, 2147483647, NULL
            """);
    }

    [SkippableTheory, MemberData(nameof(Scenario.Engines), MemberType = typeof(Scenario))]
    public void A_sentinel_is_a_large_value_and_null_lies_beyond_it(string dialect)
    {
        using var tables = Dates(dialect);
        tables.Returns(
            "SEQ VT (SELECT count(*) AS n FROM t WITH TIME (b, e))",
            """
            0, NULL, 2024-01-01
            1, 2024-01-01, 2024-02-01
            3, 2024-02-01, 9999-12-31
            2, 9999-12-31, infinity
            1, infinity, NULL
            """);
    }

    [SkippableTheory, MemberData(nameof(Scenario.Engines), MemberType = typeof(Scenario))]
    public void A_time_domain_turns_open_ends_into_the_sentinel(string dialect)
    {
        using var tables = Dates(dialect);
        tables.Returns(
            "SEQ VT TO DATE '9999-12-31' (SELECT x FROM t WITH TIME (b, e))",
            """
            1, 2024-01-01, 9999-12-31
            2, 2024-02-01, 9999-12-31
            3, 2024-02-01, 9999-12-31
            """);
    }

    [SkippableTheory, MemberData(nameof(Scenario.Engines), MemberType = typeof(Scenario))]
    public void An_inclusive_end_on_the_sentinel_is_not_stepped(string dialect)
    {
        using var tables = Dates(dialect);
        tables.Returns("SEQ VT (SELECT x FROM t WITH TIME (b, e INCLUSIVE) WHERE x = 1)", "1, 2024-01-01, 9999-12-31");
        tables.Returns(
            "SEQ VT (SELECT x FROM t WITH TIME (b, e)) WITH TIME (b, e INCLUSIVE)",
            """
            1, 2024-01-01, 9999-12-31
            2, 2024-02-01, infinity
            3, 2024-02-01, NULL
            """);
    }

    [SkippableTheory, MemberData(nameof(Scenario.Engines), MemberType = typeof(Scenario))]
    public void A_date_joined_to_a_timestamp_starts_at_midnight(string dialect)
    {
        using var tables = new Scenario(
            dialect,
            """
            CREATE TABLE rates (rate INTEGER, b DATE, e DATE);
            CREATE TABLE stays (guest TEXT, b TIMESTAMP, e TIMESTAMP);
            """,
            """
            INSERT INTO rates VALUES (80, '2024-03-01', '2024-03-02'), (95, '2024-03-02', '2024-03-03');
            INSERT INTO stays VALUES ('Ann', '2024-03-01 15:30', '2024-03-03 10:00');
            """);
        tables.Returns(
            "SEQ VT (SELECT s.guest, r.rate FROM stays WITH TIME (b, e) s LEFT JOIN rates WITH TIME (b, e) r ON TRUE)",
            """
            Ann, 80,   2024-03-01 15:30:00, 2024-03-02 00:00:00
            Ann, 95,   2024-03-02 00:00:00, 2024-03-03 00:00:00
            Ann, NULL, 2024-03-03 00:00:00, 2024-03-03 10:00:00
            """);
    }

    [SkippableTheory, MemberData(nameof(Scenario.Engines), MemberType = typeof(Scenario))]
    public void Zoned_timestamps_touch_whatever_their_offsets(string dialect)
    {
        using var tables = new Scenario(
            dialect,
            "CREATE TABLE t (x INTEGER, b TIMESTAMP WITH TIME ZONE, e TIMESTAMP WITH TIME ZONE);",
            """
            INSERT INTO t VALUES
              (1, '2024-03-31 00:00:00+01', '2024-03-31 03:00:00+02'), (1, '2024-03-30 20:00:00-05', '2024-03-31 06:00:00+00');
            """);
        tables.Returns("SEQ VT (SELECT x FROM t WITH TIME (b, e))", "1, 2024-03-30 23:00:00+00, 2024-03-31 06:00:00+00");
    }

    [SkippableFact]
    public void A_range_is_read_as_half_open_whatever_its_brackets()
    {
        using var tables = new Scenario(
            "pg",
            "CREATE TABLE t (x INTEGER, p tsrange);",
            """
            INSERT INTO t VALUES
              (1, '(2024-01-01,2024-01-02]'), (1, '[2024-01-02,)'), (2, '(,)'),
              (3, 'empty'), (4, NULL), (5, '[2024-01-01,2024-01-01]');
            """);
        tables.Returns(
            "SEQ VT (SELECT x FROM t WITH TIME (p))",
            """
            1, 2024-01-01 00:00:00, NULL
            2, NULL, NULL
            """);
        tables.Returns(
            "SEQ VT (SELECT x FROM t WITH TIME (p)) WITH TIME (p tsrange)",
            """
            1, ["2024-01-01 00:00:00",)
            2, (,)
            """);
    }

    private static Scenario Integers(string dialect) =>
        new(dialect, "CREATE TABLE t (b INTEGER, e INTEGER);", "INSERT INTO t VALUES (2, 6), (4, NULL);");

    private static Scenario Dates(string dialect) => new(
        dialect,
        "CREATE TABLE t (x INTEGER, b DATE, e DATE);",
        "INSERT INTO t VALUES (1, '2024-01-01', '9999-12-31'), (2, '2024-02-01', 'infinity'), (3, '2024-02-01', NULL);");
}
