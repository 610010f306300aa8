using SeqSql.Algebra;
using SeqSql.Dialects;

namespace SeqSql.Analysis;

/// <summary>Knows where one value may stand in for an equal one from another time.</summary>
internal sealed class Merging(Rel root, Dialect dialect)
{
    private readonly Lazy<HashSet<Column>> inspected = new(() => ColumnFlow.Inspected(root));

    public bool IsInspected(Column column) => inspected.Value.Contains(column);

    /// <summary>Rows that are equal on these columns cannot be told apart by anything that reads them later.</summary>
    public bool Allows(Seq<Column> columns) => columns.All(column => dialect.HasEquality(column.Type)
        && (dialect.IsExact(column.Type) || !IsInspected(column) || columns.Any(other => other.SpellingOf == column)));
}
