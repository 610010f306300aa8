using SeqSql.Tests.Databases;

namespace SeqSql.Tests.Snapshots;

/// <summary>Checks the oracle itself, with no compiler: against known rows, and against SQL that is wrong on purpose.</summary>
public class SnapshotOracleTests
{
    private static readonly Dataset Factory = new(
        "CREATE TABLE works (name TEXT, skill TEXT, b INTEGER, e INTEGER, PERIOD FOR duty (b, e));"
            + "CREATE TABLE assign (mach TEXT, skill TEXT, b INTEGER, e INTEGER, PERIOD FOR running (b, e));",
        "INSERT INTO works VALUES ('Ann', 'SP', 3, 10), ('Joe', 'NS', 8, 16), ('Sam', 'SP', 8, 16), ('Ann', 'SP', 18, 20);"
            + "INSERT INTO assign VALUES ('M1', 'SP', 3, 12), ('M2', 'SP', 6, 14), ('M3', 'NS', 3, 16);");

    [SkippableTheory]
    [InlineData(
        "SEQ VT FROM 0 TO 24 (SELECT count(*) FROM works WHERE skill = 'SP')",
        "0, 0, 3|0, 16, 18|0, 20, 24|1, 10, 16|1, 18, 20|1, 3, 8|2, 8, 10")]
    [InlineData("SEQ VT (SELECT skill FROM assign EXCEPT ALL SELECT skill FROM works)", "NS, 3, 8|SP, 10, 12|SP, 6, 8")]
    [InlineData("SEQ VT (SELECT count(*) FROM assign a WHERE a.mach = 'M1')", "0, 12, NULL|0, NULL, 3|1, 3, 12")]
    [InlineData("SEQ VT TO 12 (SELECT 1 FROM works WHERE skill = 'SP')", "1, 10, 12|1, 3, 8|1, 8, 10|1, 8, 10")]
    [InlineData("SEQ VT FROM 9 TO 9 (SELECT count(*) FROM works)", "")]
    [InlineData("SEQ VT (SELECT * FROM works w WITH TIME (b, e INCLUSIVE) WHERE name = 'Joe')", "Joe, NS, 8, 17")]
    [InlineData("SEQ VT (SELECT name FROM works WHERE name = 'Joe') WITH TIME (s, f INCLUSIVE)", "Joe, 8, 15")]
    [InlineData("SEQ VT (SELECT x FROM (SELECT 7 AS x, min(b) AS s, max(e) AS f FROM works) WITH TIME (s, f))", "7, 3, 20")]
    [InlineData("SEQ VT (SELECT w.e FROM works WITHOUT TIME w, assign WHERE name = 'Joe' AND mach = 'M2')", "16, 6, 14")]
    public void The_plain_query_gives_the_known_history(string block, string rows)
    {
        foreach (var dialect in Database.Dialects)
        {
            using var oracle = new SnapshotOracle(dialect);
            var history = oracle.PlainHistory(new Trial(block, Factory));
            Assert.Equal(rows, string.Join('|', history.Lines(History.Coalesce(history.Facts))));
        }
    }

    [SkippableTheory]
    [InlineData("VALUES (1, 3, 10), (1, 18, 20)", "n", nameof(Outcome.Agrees))]
    [InlineData("VALUES (1, 3, 10)", "n", nameof(Outcome.WrongRows))]
    [InlineData("VALUES (1, 3, 10), (2, 18, 20)", "n", nameof(Outcome.WrongRows))]
    [InlineData("VALUES (1, 3, 10), (1, 18, 21)", "n", nameof(Outcome.WrongRows))]
    [InlineData("VALUES (1, 3, 10), (1, 18, NULL)", "n", nameof(Outcome.WrongRows))]
    [InlineData("VALUES (1, 3, 10), (1, 18, 20), (1, 18, 20)", "n", nameof(Outcome.WrongRows))]
    [InlineData("VALUES (1, 3, 10), (1, 18, 20), (1, 16, 16)", "n", nameof(Outcome.WrongRows))]
    [InlineData("VALUES (1, 3, 8), (1, 8, 10), (1, 18, 20)", "n", nameof(Outcome.WrongRows))]
    [InlineData("VALUES (1, 3, 10), (1, 18, 20)", "m", nameof(Outcome.WrongColumns))]
    [InlineData("VALUES (1.0, 3, 10), (1, 18, 20)", "n", nameof(Outcome.WrongColumns))]
    [InlineData("SELECT (SELECT 1 UNION SELECT 2), 3, 10", "n", nameof(Outcome.EngineError))]
    public void Only_the_unique_encoding_passes(string rows, string name, string outcome) => AssertOutcome(
        "SEQ VT (SELECT 1 AS n FROM works WHERE name = 'Ann')",
        $"SELECT * FROM ({rows}) AS v ({name}, valid_from, valid_to)",
        outcome);

    [SkippableTheory]
    [InlineData("AS OF 9", "SELECT 3 AS n", nameof(Outcome.Agrees))]
    [InlineData("AS OF 10", "SELECT 3 AS n", nameof(Outcome.WrongRows))]
    [InlineData("AS OF NULL", "SELECT 0 AS n", nameof(Outcome.Agrees))]
    public void A_timeslice_has_no_period(string domain, string sql, string outcome) =>
        AssertOutcome($"SEQ VT {domain} (SELECT CAST(count(*) AS INTEGER) AS n FROM works)", sql, outcome);

    [SkippableTheory]
    [InlineData("SELECT (SELECT 1 UNION SELECT 2)", nameof(Outcome.PlainFails))]
    [InlineData("SELECT no_such_column", nameof(Outcome.EngineError))]
    public void Where_the_plain_query_fails_only_a_data_error_is_excused(string sql, string outcome) =>
        AssertOutcome("SEQ VT (SELECT (SELECT name FROM works) AS name)", sql, outcome);

    private static void AssertOutcome(string block, string sql, string outcome)
    {
        foreach (var dialect in Database.Dialects)
        {
            using var oracle = new SnapshotOracle(dialect, (_, _) => new CompileResult(sql, []));
            var verdict = Assert.Single(oracle.Check(new Trial(block, Factory), [Variant.All[0]]));
            Assert.True(outcome == $"{verdict.Outcome}", $"{verdict.Outcome} in place of {outcome}\n{verdict.Report}");
        }
    }
}
