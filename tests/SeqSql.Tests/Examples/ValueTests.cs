namespace SeqSql.Tests.Examples;

/// <summary>Values and errors are those of the plain query at each instant.</summary>
public class ValueTests
{
    [SkippableTheory, MemberData(nameof(Scenario.Engines), MemberType = typeof(Scenario))]
    public void A_scalar_subquery_may_have_different_rows_at_different_instants(string dialect)
    {
        using var tables = Departments(dialect);
        tables.Returns(
            """
            SEQ VT (
              SELECT d.id, (SELECT h.name FROM heads WITH TIME (b, e) h WHERE h.dept = d.id) AS head
              FROM depts WITH TIME (b, e) d WHERE d.id = 1
            )
            """,
            """
            1, NULL, 0, 2
            1, Ann, 2, 5
            1, Bob, 5, 9
            """);
    }

    [SkippableTheory, MemberData(nameof(Scenario.Engines), MemberType = typeof(Scenario))]
    public void A_scalar_subquery_fails_on_two_rows_at_one_instant(string dialect)
    {
        using var tables = Departments(dialect);
        tables.FailsOnItsData(
            """
            SEQ VT (
              SELECT d.id, (SELECT h.name FROM heads WITH TIME (b, e) h WHERE h.dept = d.id) AS head
              FROM depts WITH TIME (b, e) d WHERE d.id = 2
            )
            """);
    }

    [SkippableTheory, MemberData(nameof(Scenario.Engines), MemberType = typeof(Scenario))]
    public void A_scalar_subquery_fails_on_two_equal_rows(string dialect)
    {
        using var tables = Departments(dialect);
        tables.FailsOnItsData(
            """
            SEQ VT (
              SELECT d.id, (SELECT h.name FROM heads WITH TIME (b, e) h WHERE h.dept = d.id) AS head
              FROM depts WITH TIME (b, e) d WHERE d.id = 3
            )
            """);
    }

    [SkippableTheory, MemberData(nameof(Scenario.Engines), MemberType = typeof(Scenario))]
    public void A_scalar_subquery_does_not_fail_while_no_row_asks_for_it(string dialect)
    {
        using var tables = Departments(dialect);
        tables.Returns(
            """
            SEQ VT (
              SELECT d.id, (SELECT h.name FROM heads WITH TIME (b, e) h WHERE h.dept = d.id) AS head
              FROM depts WITH TIME (b, e) d WHERE d.id = 4
            )
            """,
            "4, Fay, 0, 3");
    }

    [SkippableTheory, MemberData(nameof(Scenario.Engines), MemberType = typeof(Scenario))]
    public void A_row_that_is_never_valid_does_not_divide_by_zero(string dialect)
    {
        using var tables = new Scenario(
            dialect,
            "CREATE TABLE t (x INTEGER, digits TEXT, b INTEGER, e INTEGER);",
            "INSERT INTO t VALUES (2, '7', 0, 4), (0, 'none', 3, 3), (0, 'none', 4, 1), (0, 'none', 10, 12);");
        tables.Returns("SEQ VT TO 10 (SELECT 6 % x AS rest, CAST(digits AS INTEGER) AS n FROM t WITH TIME (b, e))", "0, 7, 0, 4");
        tables.Returns("SEQ VT TO 10 (SELECT x FROM t WITH TIME (b, e) WHERE 7 % x < CAST(digits AS INTEGER))", "2, 0, 4");
    }

    [SkippableTheory, MemberData(nameof(Scenario.Engines), MemberType = typeof(Scenario))]
    public void A_large_float_leaves_no_trace_in_later_sums(string dialect)
    {
        using var tables = new Scenario(
            dialect,
            "CREATE TABLE t (x DOUBLE PRECISION, b INTEGER, e INTEGER);",
            "INSERT INTO t VALUES (1, 0, 9), (1e16, 2, 4), ('NaN', 3, 5), ('Infinity', 5, 6);");
        tables.Returns("SEQ VT FROM 6 TO 9 (SELECT sum(x) AS total FROM t WITH TIME (b, e))", "1, 6, 9");
        tables.Returns(
            "SEQ VT (SELECT sum(x) AS total FROM t WITH TIME (b, e) HAVING count(*) = 1)",
            """
            1, 0, 2
            1, 6, 9
            """);
    }

    [SkippableFact]
    public void A_numeric_nan_leaves_no_trace_in_later_sums()
    {
        using var tables = new Scenario(
            "pg",
            "CREATE TABLE t (x NUMERIC, b INTEGER, e INTEGER);",
            "INSERT INTO t VALUES (1.5, 0, 9), ('NaN', 2, 4), ('Infinity', 5, 6);");
        tables.Returns(
            "SEQ VT FROM 0 TO 9 (SELECT sum(x) AS total FROM t WITH TIME (b, e))",
            """
            1.5, 0, 2
            NaN, 2, 4
            1.5, 4, 5
            Infinity, 5, 6
            1.5, 6, 9
            """);
    }

    [SkippableFact]
    public void Equal_numbers_merge_but_their_spellings_do_not()
    {
        using var tables = new Scenario(
            "pg",
            "CREATE TABLE t (x NUMERIC, b INTEGER, e INTEGER);",
            "INSERT INTO t VALUES (1.0, 0, 2), (1.00, 2, 4);");
        tables.Returns("SEQ VT (SELECT x FROM t WITH TIME (b, e))", "1, 0, 4");
        tables.Returns(
            "SEQ VT (SELECT CAST(x AS TEXT) AS spelling FROM t WITH TIME (b, e))",
            """
            1.0, 0, 2
            1.00, 2, 4
            """);
    }

    [SkippableTheory, MemberData(nameof(Scenario.Engines), MemberType = typeof(Scenario))]
    public void Ties_under_a_limit_are_broken_by_the_other_columns(string dialect)
    {
        using var tables = new Scenario(
            dialect,
            "CREATE TABLE t (score INTEGER, who TEXT, b INTEGER, e INTEGER);",
            "INSERT INTO t VALUES (1, 'Cy', 0, 9), (1, 'Ann', 2, 4), (1, 'Bob', 3, 6);");
        tables.Returns(
            "SEQ VT (SELECT score, who FROM t WITH TIME (b, e) ORDER BY score LIMIT 1)",
            """
            1, Cy, 0, 2
            1, Ann, 2, 4
            1, Bob, 4, 6
            1, Cy, 6, 9
            """);
    }

    private static Scenario Departments(string dialect) => new(
        dialect,
        """
        CREATE TABLE depts (id INTEGER, b INTEGER, e INTEGER);
        CREATE TABLE heads (dept INTEGER, name TEXT, b INTEGER, e INTEGER);
        """,
        """
        INSERT INTO depts VALUES (1, 0, 9), (2, 0, 9), (3, 0, 9), (4, 0, 3);
        INSERT INTO heads VALUES
          (1, 'Ann', 2, 5), (1, 'Bob', 5, NULL), (2, 'Cy', 2, 6), (2, 'Dee', 5, 9), (3, 'Eli', 2, 6), (3, 'Eli', 5, 9),
          (4, 'Fay', 0, 9), (4, 'Gus', 3, 9);
        """);
}
