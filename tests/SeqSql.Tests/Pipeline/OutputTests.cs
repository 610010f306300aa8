namespace SeqSql.Tests.Pipeline;

/// <summary>Folders of migrations, and what may and may not be written.</summary>
public sealed class OutputTests : IDisposable
{
    private const string Compile = "compile in --dialect pg -o out";

    private readonly Workspace folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_folder_keeps_its_names_and_is_not_read_back()
    {
        folder.Write("in/a b/größe.SQL", Workspace.Query);
        folder.Write("in/plain.sql", "SELECT 1 -- as it is\r\n");
        folder.Write("in/notes.txt", "not SQL");
        folder.Succeed("compile in --dialect pg -o in/out");
        folder.Succeed("compile in --dialect pg -o in/out/");
        Assert.Equal(["a b", "a b/größe.SQL", "plain.sql"], folder.Entries("in/out"));
        Assert.Equal("SELECT 1 -- as it is\r\n", folder.Read("in/out/plain.sql"));
    }

    [Fact]
    public void Migrations_are_read_in_version_order()
    {
        folder.Write("in/z/V1__table.sql", "CREATE TABLE t (a int, b int, e int);");
        folder.Write("in/V1.1__rename.sql", "ALTER TABLE t RENAME a TO x;");
        folder.Write("in/V2__rename.sql", "ALTER TABLE t RENAME x TO y;");
        folder.Write("in/U2__rename.sql", "ALTER TABLE t RENAME y TO x;");
        folder.Write("in/V10__view.sql", "CREATE VIEW v AS SEQ VT (SELECT * FROM t WITH TIME (b, e));");
        folder.Write("in/R__query.sql", "SEQ VT (SELECT y FROM v)");
        folder.Succeed(Compile);

        folder.Write("in/R__query.sql", "SEQ VT (SELECT x FROM v)");
        folder.Fail(Compile, 1, "R__query.sql:1:16: error SEQ2001");
    }

    [Fact]
    public void If_any_file_fails_nothing_is_written()
    {
        folder.Write("in/a.sql", Workspace.Query);
        folder.Write("in/sub/b.sql", "SEQ VT (");
        folder.Fail(Compile, 1, "b.sql:1:");
        Assert.False(Directory.Exists(folder.PathOf("out")));

        folder.Write("in/sub/b.sql", Workspace.Query);
        folder.Write("out/sub", "a file where a folder should be");
        folder.Fail(Compile, 2, "cannot write");
        Assert.Equal(["sub"], folder.Entries("out"));
    }

    [Fact]
    public void An_unchanged_output_is_not_rewritten()
    {
        folder.Write("in/a.sql", Workspace.Query);
        folder.Succeed(Compile);
        File.SetLastWriteTimeUtc(folder.PathOf("out/a.sql"), DateTime.UnixEpoch);
        folder.Succeed(Compile);
        Assert.Equal(DateTime.UnixEpoch, File.GetLastWriteTimeUtc(folder.PathOf("out/a.sql")));
    }

    [Theory]
    [InlineData("in -o in"), InlineData("in/a.sql -o in/../in/a.sql"), InlineData("in -o link")]
    [InlineData("in/a.sql --schema schema.sql -o schema.sql")]
    public void An_input_is_never_overwritten(string call)
    {
        folder.Write("in/a.sql", Workspace.Query);
        folder.Write("schema.sql", "");
        Directory.CreateSymbolicLink(folder.PathOf("link"), "in");
        folder.Fail($"compile {call} --dialect pg", 2, "is an input");
        Assert.Equal((Workspace.Query, ""), (folder.Read("in/a.sql"), folder.Read("schema.sql")));
    }

    [Fact]
    public void Two_inputs_never_share_an_output()
    {
        folder.Write("a/q.sql", "SELECT 1");
        folder.Write("b/q.sql", "SELECT 2");
        folder.Fail("compile a b --dialect pg -o out", 2, "would both be written");
    }

    [Fact]
    public void Check_writes_nothing_and_shows_a_diff()
    {
        folder.Write("in/a.sql", "SELECT 1;\nSELECT 2;\n");
        folder.Fail(Compile + " --check", 1, "is missing");
        Assert.Equal(["in", "in/a.sql"], folder.Entries());

        folder.Succeed(Compile);
        folder.Succeed(Compile + " --check");
        folder.Write("in/a.sql", "SELECT 1;\nSELECT  2;\n");
        folder.Fail(Compile + " --check", 1, " SELECT 1;\n-SELECT 2;\n+SELECT  2;");
        Assert.Equal("SELECT 1;\nSELECT 2;\n", folder.Read("out/a.sql"));
    }

    [Theory, InlineData("V1__a.sql"), InlineData("0001_a.sql")]
    public void An_applied_migration_outlives_a_change_in_the_compiler(string name)
    {
        folder.Write("seqsql.json", """{ "versioned": "0*.sql" }""");
        folder.Write($"in/{name}", Workspace.Query);
        folder.Write("in/R__b.sql", Workspace.Query);
        folder.Succeed(Compile + " --no-optimize");
        var applied = folder.Read($"out/{name}");
        Assert.Contains("\"format\": 1", folder.Read("out/seqsql.lock"));

        folder.Write($"in/{name}", Workspace.Query.ReplaceLineEndings("\r\n"));
        folder.Succeed(Compile);
        folder.Succeed(Compile + " --check");
        folder.Succeed($"compile in/{name} --dialect pg -o out/{name} --check");
        Assert.Equal(applied, folder.Read($"out/{name}"));
        Assert.NotEqual(applied, folder.Read("out/R__b.sql"));

        folder.Succeed(Compile + " --force");
        Assert.Equal(folder.Read("out/R__b.sql"), folder.Read($"out/{name}").ReplaceLineEndings("\n"));
    }

    [Fact]
    public void An_applied_migration_outlives_a_change_in_the_schema()
    {
        folder.Write("schema.sql", "CREATE TABLE t (a int, b int, e int)");
        folder.Write("in/V1__a.sql", Workspace.Query);
        folder.Succeed(Compile + " --schema schema.sql");
        folder.Write("schema.sql", "CREATE TABLE t (b int, e int)");
        folder.Succeed(Compile + " --schema schema.sql --check");
        folder.Fail(Compile + " --schema schema.sql --force", 1, "SEQ2001");
    }

    [Fact]
    public void An_edited_migration_is_rewritten_with_a_warning()
    {
        folder.Write("in/V1__a.sql", "SELECT 1");
        folder.Succeed(Compile);
        folder.Write("in/V1__a.sql", "SELECT 2");
        folder.Fail(Compile + " --check", 1, "SEQ5004");
        folder.Fail(Compile, 0, "warning SEQ5005");
        Assert.Equal("SELECT 2", folder.Read("out/V1__a.sql"));
    }

    [Theory]
    [InlineData("""{ "format": 1, "sources": {} }""", 1, "SEQ5006")]
    [InlineData("""{ "format": 2 }""", 2, "Upgrade seqsql")]
    [InlineData("<<<<<<< HEAD", 2, "damaged")]
    public void Without_a_record_a_migration_is_left_alone(string lockFile, int exitCode, string message)
    {
        folder.Write("in/V1__a.sql", "SELECT 2");
        folder.Write("out/V1__a.sql", "SELECT 1");
        folder.Write("out/seqsql.lock", lockFile);
        folder.Fail(Compile, exitCode, message);
        Assert.Equal("SELECT 1", folder.Read("out/V1__a.sql"));
    }
}
