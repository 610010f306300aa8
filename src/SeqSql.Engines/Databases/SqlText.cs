namespace SeqSql.Engines.Databases;

/// <summary>Quoting, which PostgreSQL and DuckDB do alike.</summary>
internal static class SqlText
{
    public static string Name(string name) => new Identifier(name, IsQuoted: true).ToString();

    public static string Quote(string text) => $"'{text.Replace("'", "''", StringComparison.Ordinal)}'";

    /// <summary>A query in parentheses. It may end in a line comment.</summary>
    public static string Nested(string query) => $"(\n{query}\n)";
}
