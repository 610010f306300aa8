namespace SeqSql.Tests.Databases;

/// <param name="Type">The engine's name for the type, in lower case and without a length or precision.</param>
internal sealed record ResultColumn(string Name, string Type);

/// <summary>Rows as text that reads the same on every engine: <c>true</c>, <c>1.5</c>, <c>2021-10-01 10:00:00</c>.</summary>
internal sealed record ResultSet(IReadOnlyList<ResultColumn> Columns, IReadOnlyList<string?[]> Rows)
{
    public IReadOnlyList<string> Names => [.. Columns.Select(column => column.Name)];

    /// <summary>One line a row, such as <c>Ann, NULL, 3</c>, in the order that the engine gave.</summary>
    public IReadOnlyList<string> Lines => [.. Rows.Select(Line)];

    public IReadOnlyList<string> SortedLines => [.. Lines.Order(StringComparer.Ordinal)];

    public static string Line(IEnumerable<string?> values) => string.Join(", ", values.Select(value => value ?? "NULL"));

    /// <summary>One spelling for equal numbers: 1.50 is 1.5, and -0 is 0.</summary>
    public static string Number(string text)
    {
        var isPlainFraction = text.Contains('.') && !text.Contains('e', StringComparison.OrdinalIgnoreCase);
        var trimmed = isPlainFraction ? text.TrimEnd('0').TrimEnd('.') : text;
        return trimmed == "-0" ? "0" : trimmed;
    }
}
