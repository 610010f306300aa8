using System.Globalization;
using System.Text;
using SeqSql.Cli.Files;

namespace SeqSql.Tests.Pipeline;

/// <summary>Queries, schemas and the configuration, as people save them.</summary>
public sealed class SavedFileTests : IDisposable
{
    private const string Query = "SEQ VT (SELECT DISTINCT * FROM ITEMS WHERE größe <> '5 €' AND id > 1.5)";
    private const string Schema = "create table items (ID int, größe text, b int, é int)";
    private const string Config = """{ "dialect": "pg", "schema": "schema.sql", "periods": { "items": ["b", "é"] } }""";

    private readonly Workspace folder = new();
    private readonly string clean;

    public SavedFileTests()
    {
        Save(Encoding.UTF8.GetBytes);
        clean = folder.Succeed("compile q.sql");
    }

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("utf-8", true), InlineData("utf-16", true), InlineData("utf-16", false)]
    [InlineData("utf-16BE", true), InlineData("utf-32", true)]
    public void Unicode_gives_the_same_sql_and_a_file_keeps_its_mark(string name, bool hasMark)
    {
        var encoding = Encoding.GetEncoding(name);
        Save(text => [.. hasMark ? encoding.Preamble : [], .. encoding.GetBytes(text)]);
        Assert.Equal(clean, folder.Succeed("compile q.sql"));
        folder.Succeed("compile q.sql -o out.sql");
        Assert.Equal((hasMark ? "\uFEFF" : "") + clean, folder.Read("out.sql"));
    }

    [Fact]
    public void Windows_1252_is_read_with_a_warning()
    {
        Save(TextDecoder.Find("cp1252").GetBytes);
        var outcome = folder.Run("compile q.sql");
        Assert.Equal((0, clean), (outcome.ExitCode, outcome.Out));
        Assert.Contains("q.sql:1:46: warning SEQ1113", outcome.Error);

        folder.Write("seqsql.json", Config);
        Assert.Equal(clean, folder.Succeed("compile q.sql --encoding windows-1252"));
        folder.Fail("compile q.sql --encoding utf-8", 2, "line 1 is not valid utf-8");
    }

    [Fact]
    public void Non_breaking_spaces_are_spaces()
    {
        Save(text => Encoding.UTF8.GetBytes(text.Replace(' ', '\u00A0').Replace("5\u00A0€", "5 €")));
        Assert.Equal(clean, folder.Succeed("compile q.sql"));
    }

    [Theory, InlineData("tr-TR"), InlineData("de-DE")]
    public void The_locale_changes_nothing(string locale)
    {
        var before = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = new CultureInfo(locale);
            Assert.Equal(clean, folder.Succeed("compile q.sql"));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void A_binary_file_is_refused()
    {
        folder.Write("q.sql", "PGDMP\u0001\0\0");
        folder.Fail("compile q.sql", 2, "it is not text");
    }

    [Fact]
    public void The_configuration_is_found_above_the_input_and_flags_win()
    {
        folder.Write("project/seqsql.json",
            "{\r\n // defaults\r\n \"Dialect\": \"none\", \"schema\": [\"..\\\\schema.sql\"], \"time-from\": 7041,\r\n}");
        folder.Write("project/deep/q.sql", "SEQ VT (SELECT * FROM items WITH TIME (b, é))");
        folder.Fail("compile project/deep/q.sql", 2, "unknown dialect 'none'");
        Assert.Contains("7041", folder.Succeed("compile project/deep/q.sql --dialect pg"));
        Assert.DoesNotContain("7041", folder.Succeed("compile project/deep/q.sql --dialect pg --time-from 1"));
    }

    [Theory]
    [InlineData("""{ "dialcet": "pg" }""", "seqsql.json:1:3: error SEQ5003: unknown key \"dialcet\"")]
    [InlineData("""{ "timeFrom": 0 }""", "Did you mean \"time-from\"?")]
    [InlineData("{\n  “dialect”: “pg” }", "2:3: error SEQ5003: this is a curly quote (U+201C)")]
    [InlineData("{ \"dialect\": \"pg\"\n \"schema\": \"é\" }", "2:2: error SEQ5003: this is not valid JSON")]
    [InlineData("""{ "schema": "db\schema.sql" }""", "backslash")]
    [InlineData("""{ "dialect": "pg", "dialect": "duckdb" }""", "given twice")]
    [InlineData("""{ "dialect": ["pg"] }""", "must be a string")]
    [InlineData("""{ "dialect": "pg", "periods": { "items": "b e" } }""", "'b e' is not a period")]
    [InlineData("[]", "must be an object")]
    public void A_faulty_configuration_is_explained(string config, string message)
    {
        folder.Write("seqsql.json", config);
        folder.Fail("compile q.sql", 2, message);
    }

    private void Save(Func<string, byte[]> encode)
    {
        folder.Write("q.sql", encode(Query));
        folder.Write("schema.sql", encode(Schema));
        folder.Write("seqsql.json", encode(Config));
    }
}
