using System.Text.Json;

namespace SeqSql.Tests.Pipeline;

/// <summary>Exit codes, messages and their forms.</summary>
public sealed class CallTests : IDisposable
{
    private readonly Workspace folder = new();

    public CallTests()
    {
        folder.Write("query.sql", Workspace.Query);
        folder.Write("bad,1.sql", "SELECT 1;\n\tSEQ VT (SELECT a FROM t) WHERE a;");
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_file_and_standard_input_give_the_same_sql()
    {
        var sql = folder.Succeed("compile query.sql --dialect pg");
        Assert.Equal(Compiler.Compile(new SourceFile("q", Workspace.Query), new CompileOptions("pg")).Sql, sql);
        Assert.Equal(sql, folder.Succeed("compile - --dialect PostgreSQL", Workspace.Query));
    }

    [Theory]
    [InlineData("compil", "Did you mean compile?")]
    [InlineData("compile", "nothing to compile")]
    [InlineData("compile query.sql", "no dialect is given")]
    [InlineData("compile query.sql --dialect", "--dialect")]
    [InlineData("compile query.sql --dialect postgress", "Did you mean postgres?")]
    [InlineData("compile query.sql --dailect pg", "Did you mean --dialect?")]
    [InlineData("compile qurey.sql --dialect pg", "Did you mean query.sql?")]
    [InlineData("compile query.sql --dialect pg --schema none.sql", "cannot read none.sql")]
    [InlineData("compile query.sql --dialect pg --time-from yesterday", "cannot be the start of time")]
    [InlineData("compile query.sql --dialect pg --emit veiw", "Did you mean view?")]
    [InlineData("compile query.sql --dialect pg --name v", "--emit")]
    [InlineData("compile - --dialect pg --schema -", "only once")]
    [InlineData("compile - --dialect pg --emit view", "Add --name.")]
    [InlineData("compile query.sql --dialect pg --check", "needs an output")]
    [InlineData("compile query.sql --dialect pg --encoding ebcdix", "unknown encoding")]
    [InlineData("compile query.sql --dialect pg -o query.sql/out.sql", "cannot write query.sql/out.sql")]
    public void A_wrong_call_exits_with_2(string call, string message) => folder.Fail(call, 2, message);

    [Fact]
    public void A_fault_exits_with_1_and_leaves_standard_output_empty() => Assert.Equal(
        new Outcome(1, "", $"""
            bad,1.sql:2:27: error SEQ1102: a block cannot be followed by WHERE
              {'\t'}SEQ VT (SELECT a FROM t) WHERE a;
              {'\t'}                         ^^^^^
              hint: Move the clause inside the block, or write SELECT … FROM (SEQ VT …) AS history and put it after that.

            """),
        folder.Run("compile query.sql bad,1.sql --dialect pg"));

    [Fact]
    public void Json_is_one_array_whatever_happens()
    {
        JsonElement Report(string call) => JsonElement.Parse(folder.Run($"compile {call} --diagnostics json").Error);
        var fault = Assert.Single(Report("bad,1.sql --dialect pg").EnumerateArray());
        Assert.Equal(
            "error SEQ1102 bad,1.sql 2 27 2 32",
            string.Join(
                ' ', "severity code file line column endLine endColumn".Split(' ').Select(key => fault.GetProperty(key))));
        Assert.Equal("SEQ5002", Report("none.sql --dialect pg")[0].GetProperty("code").GetString());
        Assert.Equal("SEQ5002", Report("query.sql --dailect pg")[0].GetProperty("code").GetString());
        Assert.Equal(0, Report("query.sql --dialect pg").GetArrayLength());
    }

    [Fact]
    public void Sarif_and_github_give_the_place()
    {
        var run = JsonElement.Parse(folder.Run("compile bad,1.sql --dialect pg --diagnostics sarif").Error)
            .GetProperty("runs")[0];
        var place = run.GetProperty("results")[0].GetProperty("locations")[0].GetProperty("physicalLocation");
        Assert.Equal("bad%2C1.sql", place.GetProperty("artifactLocation").GetProperty("uri").GetString());
        Assert.Equal(27, place.GetProperty("region").GetProperty("startColumn").GetInt32());
        folder.Fail("compile bad,1.sql --dialect pg --diagnostics github", 1,
            "::error file=bad%2C1.sql,line=2,col=27,endColumn=32,title=SEQ1102::a block cannot be followed by WHERE%0AMove");
    }

    [Theory]
    [InlineData(true, null, true), InlineData(true, "1", false), InlineData(false, null, false)]
    public void Colour_is_for_terminals_that_want_it(bool isTerminal, string? noColor, bool expected)
    {
        var outcome = folder.Run("compile bad,1.sql --dialect pg",
            adjust: terminal =>
                terminal with { ErrorIsTerminal = isTerminal, Variable = name => name == "NO_COLOR" ? noColor : null });
        Assert.Equal(expected, outcome.Error.Contains('\e'));
    }

    [Fact]
    public void An_excerpt_is_short_and_cannot_steer_the_terminal()
    {
        var text = $"/* {new string('x', 9000)} \e[2J */ {Workspace.Query.TrimEnd(';', '\n')} WHERE a -- {new string('x', 9000)}";
        var error = folder.Run("compile - --dialect pg", text).Error;
        Assert.Contains("\uFFFD[2J", error);
        Assert.InRange(error.Length, 1, 1000);
    }

    [Fact]
    public void Help_shows_examples_and_version_the_number()
    {
        Assert.Contains("seqsql compile query.sql --dialect pg", folder.Succeed("--help"));
        Assert.Contains("Examples:", folder.Succeed("compile --help"));
        Assert.Matches(@"^\d+\.\d+\.\d+\s*$", folder.Succeed("--version"));
    }
}
