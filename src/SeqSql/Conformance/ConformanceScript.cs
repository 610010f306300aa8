using System.Text.RegularExpressions;
using SeqSql.Dialects;
using SeqSql.Parsing;
using SeqSql.Rendering;
using SeqSql.Scalars;
using SeqSql.Syntax;

namespace SeqSql.Conformance;

/// <summary>
/// One script that tests the compiler's output on a real engine. Every check starts as failed and marks itself as passed, so
/// one that the engine rejects still shows in the result.
/// </summary>
internal sealed partial class ConformanceScript(Dialect dialect)
{
    private readonly Seq<Entry> entries = Suite.Of(dialect);
    private readonly QueryWriter writer = new(dialect);

    public string Write()
    {
        var tables = entries.Keep(entry => entry.IsTable);
        var schema = string.Concat(tables.Map(table => $"CREATE TABLE {Name(table.Name)} ({table.Text});\n"));
        var options = new CompileOptions(dialect.Name) { Schemas = [new SourceFile("conformance", schema)] };
        var verdict = new Binary(
            "||", BlockParser.ParseExpression("CASE WHEN max(passed) = 1 THEN 'PASS ' ELSE 'FAIL ' END")!,
                new NameExpr(QualifiedName.Of("check_name")));
        IEnumerable<string> parts =
        [
            Render("conformance_start", ("dialect", dialect.Name)),
            .. tables.Map(table => Render("conformance_create", ("name", Name(table.Name)), ("columns", Columns(table)))),
            Render("conformance_created"),
            .. tables.Map(table => string.Join('\n', table.Rows.Map(row => Insert(table.Name, "", row)))),
            .. entries.Keep(entry => !entry.IsTable).Select((check, index) => Check(check, index + 1, options)),
            $"SELECT {writer.Write(verdict)} AS outcome\nFROM {Name("outcomes")}\n"
                + "GROUP BY check_number, check_name\nORDER BY check_number;",
            string.Join('\n', tables.Map(table => $"DROP TABLE {Name(table.Name)};")),
        ];
        return string.Join("\n\n", parts.Where(part => part != "")) + "\n";
    }

    /// <summary>The result columns of a kind of check, which are also those of the table of expected rows.</summary>
    private static string ColumnsOf(Entry check) => "label, amount" + check.Kind switch
    {
        "instant" => "",
        "dates" => ", day_from, day_to",
        "timestamps" => ", time_from, time_to",
        _ => ", valid_from, valid_to",
    };

    [GeneratedRegex("@([a-z]+)")]
    private static partial Regex TableName();

    [GeneratedRegex(@"^(?<name>\w+) (?<type>[a-z]+(\([0-9, ]+\))?)(?<rest> NOT NULL)?,?$", RegexOptions.Multiline)]
    private static partial Regex ColumnLine();

    private string Check(Entry check, int number, CompileOptions options)
    {
        // Equal bags cancel out. The expected rows come first, because the first operand may decide the types.
        var columns = ColumnsOf(check);
        var source = $"""
            INSERT INTO @outcomes (check_number, check_name, passed)
            SELECT {number}, '{check.Name}', 1 FROM (SELECT count(*) AS wrong FROM (SELECT label FROM (
            SELECT {columns}, CAST(-1 AS integer) AS side FROM @expected WHERE check_name = '{check.Name}'
            UNION ALL
            SELECT {columns}, 1 FROM ({check.Text}) actual_rows
            ) both_sides GROUP BY {columns} HAVING sum(side) <> 0) differences) tally WHERE wrong = 0;
            """.ReplaceLineEndings("\n");
        var result = Compiler.Compile(
            new SourceFile(check.Name, TableName().Replace(source, name => Name(name.Groups[1].Value))), options);
        if (result.Sql is null)
        {
            return result.Diagnostics is [{ Code: "SEQ4001" } lack]
                ? $"-- {check.Name} is left out: {lack.Message}."
                : throw new InvalidOperationException(
                    $"the check {check.Name} does not compile: {result.Diagnostics[0].Message}");
        }

        var rows = check.Rows.Map(row => Insert("expected", $" (check_name, {columns})", $"'{check.Name}', {row}"));
        var failed = Insert("outcomes", "", $"{number}, '{check.Name}', 0");
        return Render(
            "conformance_check", ("name", check.Name), ("setup", string.Join('\n', rows.Prepend(failed))), ("check", result.Sql));
    }

    private string Insert(string table, string columns, string row)
    {
        var values = BlockParser.ParseExpression($"({row})")!.Children().Select(writer.Write);
        return $"INSERT INTO {Name(table)}{columns} VALUES ({string.Join(", ", values)});";
    }

    private string Columns(Entry table) => string.Join(", ", ColumnLine().Matches(table.Text)
        .Select(column =>
            $"{column.Groups["name"]} {dialect.Write(new SqlType(column.Groups["type"].Value))}{column.Groups["rest"]}"));

    private string Name(string table) => Render("conformance_name", ("name", "seqsql_check_" + table));

    private string Render(string template, params ReadOnlySpan<(string, object?)> values) =>
        dialect.Templates.Render(template, values);
}
