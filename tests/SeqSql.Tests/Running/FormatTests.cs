using System.Text.Json;
using SeqSql.Tests.Pipeline;

namespace SeqSql.Tests.Running;

public sealed class FormatTests : IDisposable
{
    private const string Shifts = "SELECT * FROM (VALUES ('b', 10, 20), ('a', 0, 10), ('c', 5, 5)) t(who, valid_from, valid_to)";

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void A_terminal_gets_a_table_and_a_pipe_gets_CSV()
    {
        const string Query = "SELECT * FROM (VALUES ('日本', 1), ('a,\"b\"', NULL), ('', 100)) t(name, n)";
        Assert.Equal("name,n\n日本,1\n\"a,\"\"b\"\"\",\n\"\",100\n", workspace.Succeed("run -", Query));
        Assert.Equal(
            "name      n\n─────  ────\n日本      1\na,\"b\"  NULL\n        100\n(3 rows)\n",
            workspace.Run("run -", Query, terminal => terminal with { OutIsTerminal = true }).Out);
    }

    [Fact]
    public void JSON_has_exact_numbers_ISO_dates_and_unique_names()
    {
        var output = workspace.Succeed("run - --format json", """
            SET TimeZone = 'UTC';
            SELECT 12345678901234567890.123456789 AS n, 'nan'::double AS n, 2 AS n_2, TRUE AS b, NULL AS z, 'é"' || chr(10) AS s,
                   DATE '2020-01-02' AS d, TIMESTAMP '2020-01-02 03:04:05' AS t, TIMESTAMPTZ '2020-01-02 03:04:05+01' AS tz
            """);
        Assert.Equal(
            """
            [
              {"n": 12345678901234567890.123456789, "n_3": "nan", "n_2": 2, "b": true, "z": null, "s": "é\"\n",
            """ + """ "d": "2020-01-02", "t": "2020-01-02T03:04:05", "tz": "2020-01-02T02:04:05+00:00"}""" + "\n]\n",
            output);
        Assert.Equal(0, JsonElement.Parse(workspace.Succeed("run - --format json", "SELECT 1 WHERE FALSE")).GetArrayLength());
    }

    [Fact]
    public void A_timeline_draws_each_period_to_scale() => Assert.Equal(
        """
        who  0         5         10        15
        ───  ┴─────────┴─────────┴─────────┴─────────
        a    ████████████████████
        b                        ████████████████████
        c
        (3 rows)

        """,
        Timeline(Shifts, 45));

    [Fact]
    public void Open_ends_and_sentinels_run_off_the_axis()
    {
        var lines = Timeline("""
            SELECT * FROM (VALUES ('a', NULL, DATE '2020-01-01'), ('b', DATE '2022-01-01', DATE '9999-01-01'))
            t(x, valid_from, valid_to)
            """, 50).Split('\n');
        Assert.Contains("2021-01", lines[0]);
        Assert.Equal(["a  ◀██", "b" + new string(' ', 46) + "██▶"], lines[2..4]);
    }

    [Theory]
    [InlineData(20)]
    [InlineData(60)]
    [InlineData(200)]
    public void A_timeline_fits_the_terminal(int width)
    {
        var lines = Timeline("""
            SELECT repeat('x', 300) AS a, repeat('y', 50) AS b, 1 AS c, 2 AS d,
                   TIMESTAMP '2020-01-01 08:00' AS valid_from, TIMESTAMP '2020-01-01 17:00' AS valid_to
            """, width).Split('\n');
        Assert.Equal(width, lines[..3].Max(line => line.Length));
        Assert.EndsWith("████████", lines[2]);
    }

    [Fact]
    public void An_inclusive_end_is_drawn_to_the_end_of_its_step() => Assert.Equal(
        "1  " + new string('█', 20),
        Timeline("""
            SEQ VT (SELECT x FROM (VALUES (1, 0, 1), (2, 1, 2)) t(x, b, e) WITH TIME (b, e))
            WITH TIME (first_day, last_day INCLUSIVE)
            """, 43).Split('\n')[2]);

    [Theory]
    [InlineData("table")]
    [InlineData("timeline")]
    [InlineData("csv")]
    public void A_cell_cannot_command_the_terminal(string format)
    {
        const string Query = "SELECT chr(27) || '[2J' || chr(13) AS x, 1 AS valid_from, 2 AS valid_to";
        var output = workspace.Run($"run - --format {format}", Query, terminal => terminal with { OutIsTerminal = true }).Out;
        Assert.Contains(@"\u001b[2J\r", output);
        Assert.DoesNotContain('\e', output);
    }

    [Fact]
    public void A_drawing_needs_a_period()
    {
        workspace.Write("q.sql", "SELECT 1");
        workspace.Fail("run q.sql --format html", 1, "the result has no period to draw");
    }

    [Fact]
    public void A_table_longer_than_its_measured_rows_is_complete() =>
        Assert.EndsWith("\n10000\n10001\n(10,002 rows)\n", workspace.Succeed("run - --format table", "FROM range(10002)"));

    private string Timeline(string query, int width) => workspace
        .Run("run - --format timeline", query,
            terminal => terminal with { Variable = name => name == "COLUMNS" ? $"{width}" : null }).Out;
}
