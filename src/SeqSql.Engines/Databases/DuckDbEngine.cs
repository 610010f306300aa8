using System.Data.Common;
using System.Text.RegularExpressions;
using DuckDB.NET.Data;
using SeqSql.Catalog;
using SeqSql.Diagnostics;
using SeqSql.Dialects;
using SeqSql.Engines.Csv;
using SeqSql.Engines.Reporting;
using SeqSql.Engines.Values;
using SeqSql.Scalars;

namespace SeqSql.Engines.Databases;

/// <summary>Embedded DuckDB, in memory or on a file that it only reads. Data files become temporary tables.</summary>
internal sealed partial class DuckDbEngine : Engine
{
    private readonly DuckDBConnection connection;

    private DuckDbEngine(DuckDBConnection connection, CancellationToken cancel)
        : base(connection, cancel) => this.connection = connection;

    public override string Name => "DuckDB";

    public override Dialect Dialect => Dialect.Find("duckdb")!;

    /// <param name="path">Null opens an empty database in memory.</param>
    public static DuckDbEngine Open(string? path, CancellationToken cancel)
    {
        var settings = new DuckDBConnectionStringBuilder
        {
            DataSource = path is null ? ":memory:" : Path.GetFullPath(path),
            ["access_mode"] = path is null ? "automatic" : "read_only",
            ["autoinstall_known_extensions"] = "false",
        };
        var engine = new DuckDbEngine(new DuckDBConnection(settings.ConnectionString), cancel);
        try
        {
            engine.connection.Open();
        }
        catch (DuckDBException error)
        {
            engine.Dispose();
            var (cause, hint) = error.Message.Contains("in-memory", StringComparison.Ordinal)
                ? ("it is no database", "Name a CSV or Parquet file with --table NAME=FILE.")
                : (Gist(error).Replace("DuckDBOpen failed: ", "", StringComparison.Ordinal), "");
            throw new ProblemException(Code.SourceUnreadable, $"DuckDB cannot open {Path.GetFileName(path)}: {cause}", hint);
        }

        // Left alone, DuckDB spills into the working folder or beside the file.
        var spill = Path.Combine(Path.GetTempPath(), $"seqsql-{Guid.NewGuid():N}");
        engine.Execute($"SET temp_directory = {SqlText.Quote(spill)}");
        engine.Execute("SET enable_progress_bar = true; SET enable_progress_bar_print = false");
        return engine;
    }

    /// <summary>The table whose absence an error is about, if it is about that.</summary>
    public static string? MissingTable(Problem problem) =>
        NoSuchTable().Match(problem.Message) is { Success: true } match ? match.Groups[1].Value : null;

    public override string? Progress() =>
        connection.GetQueryProgress().Percentage is > 0 and var done
            ? string.Create(CultureInfo.InvariantCulture, $"{done:0}%")
            : null;

    public override Seq<ResultColumn> Describe(string query) =>
        [.. ReadText($"DESCRIBE {query}").Select(row => new ResultColumn(row[0]!, new SqlType(row[1]!)))];

    public override IEnumerable<string?[]> Rows(string query) =>
        ReadText($"SELECT CAST(COLUMNS(*) AS VARCHAR) FROM {SqlText.Nested(query)}");

    public override IEnumerable<string> TableNames() =>
        Rows("SELECT table_name FROM information_schema.tables").Select(row => row[0]!);

    public override TableDefinition? FindTable(QualifiedName name)
    {
        var isNamed = $"lower(table_name) = lower({SqlText.Quote(name.Last.Text)})";
        var namesakes = Rows($"SELECT 1 FROM information_schema.tables WHERE {isNamed}").Count();
        if (namesakes == 0 || TryRows($"DESCRIBE {name}") is not { } columns)
        {
            return null;
        }

        // The catalog shows a collation only in the text of a definition, and a view may take it from any table.
        var hasCollation = Rows($"""
            WITH views AS (SELECT view_name AS table_name, sql FROM duckdb_views() WHERE NOT internal)
            SELECT 1 FROM (SELECT table_name, sql FROM duckdb_tables() UNION ALL FROM views)
            WHERE sql ILIKE '%COLLATE%' AND ({isNamed} OR EXISTS (FROM views WHERE {isNamed}))
            """).Any();
        var keywords = Rows("SELECT keyword_name FROM duckdb_keywords() WHERE keyword_category <> 'unreserved'")
            .Select(row => row[0]!).ToHashSet(StringComparer.OrdinalIgnoreCase);
        Identifier Spelled(string column) => new(column, IsQuoted: !BareName().IsMatch(column) || keywords.Contains(column));
        var keys = Rows($"""
            SELECT constraint_index, constraint_type, unnest(constraint_column_names) FROM duckdb_constraints()
            WHERE {isNamed} AND constraint_type IN ('PRIMARY KEY', 'UNIQUE') AND {namesakes} = 1
            """).GroupBy(row => (row[0], IsPrimary: row[1] == "PRIMARY KEY"), row => Spelled(row[2]!));
        var definitions = columns.Select(row => new ColumnDefinition(Spelled(row[0]!), new SqlType(row[1]!), row[2] != "NO")
        {
            HasCollation = hasCollation && row[1]!.Contains("VARCHAR", StringComparison.Ordinal),
        });
        return new TableDefinition(name, [.. definitions])
        {
            Keys = [.. keys.Select(key => new KeyDefinition([.. key], key.Key.IsPrimary))],
        };
    }

    public void AddParquet(string table, string path)
    {
        var pattern = GlobMark().Replace(path, "[$0]");
        Execute($"CREATE TEMP VIEW {SqlText.Name(table)} AS FROM read_parquet({SqlText.Quote(pattern)})");
    }

    public void AddCsv(string table, CsvTable csv)
    {
        const string Cells = "seqsql_cells";
        string List(Func<CsvColumn, string> rest) =>
            string.Join(", ", csv.Columns.Select(column => $"{SqlText.Name(column.Name)} {rest(column)}"));
        Execute($"CREATE TEMP TABLE {Cells} ({List(_ => "VARCHAR")})");
        using (var appender = connection.CreateAppender("temp", "main", Cells))
        {
            foreach (var row in csv.Rows())
            {
                row.Aggregate(appender.CreateRow(), (cells, value) => cells.AppendValue(value)).EndRow();
            }
        }

        Execute(
            $"CREATE TEMP TABLE {SqlText.Name(table)} ({List(column => column.Type + (column.IsNullable ? "" : " NOT NULL"))})");
        Execute($"INSERT INTO temp.main.{SqlText.Name(table)} FROM {Cells}; DROP TABLE {Cells}");
    }

    protected override DbCommand Command(string sql) => new DuckDBCommand(sql, connection) { UseStreamingMode = true };

    protected override Problem Explain(DbException error) =>
        new(NoSuchTable().IsMatch(error.Message) ? Code.UnknownTable : Code.EngineError, $"DuckDB says: {Gist(error)}");

    // The rest quotes generated SQL, which the user has not seen.
    private static string Gist(DbException error) =>
        string.Join(' ', error.Message.Split('\n')
            .TakeWhile(line => line != "" && !line.StartsWith("LINE ", StringComparison.Ordinal)).Take(2));

    [GeneratedRegex("Table with name (.+?) does not exist")]
    private static partial Regex NoSuchTable();

    [GeneratedRegex(@"^[A-Za-z_][A-Za-z0-9_]*\z")]
    private static partial Regex BareName();

    [GeneratedRegex(@"[*?\[]")]
    private static partial Regex GlobMark();
}
