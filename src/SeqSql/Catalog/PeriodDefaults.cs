using SeqSql.Dialects;
using SeqSql.Syntax;

namespace SeqSql.Catalog;

/// <summary>The periods that the options give to tables, for engines whose DDL cannot.</summary>
/// <param name="ByTable">A table's own clause, which wins over its declaration.</param>
/// <param name="Common">A declared table with no period takes the first of these whose columns it has.</param>
internal sealed record PeriodDefaults(Seq<(QualifiedName Table, TimeClauseSyntax Time)> ByTable, Seq<PeriodSyntax> Common)
{
    public static readonly PeriodDefaults None = new([], []);

    public static Seq<Identifier> ColumnsOf(TimeClauseSyntax? time) => time switch
    {
        ColumnPairSyntax pair => [pair.Begin, pair.End],
        RangeColumnSyntax range => [range.Column],
        _ => [],
    };

    public PeriodSyntax? CommonPeriodOf(TableDefinition table, Dialect dialect) => Common.FirstOrDefault(period =>
        ColumnsOf(period).All(name => table.Columns.Any(column => dialect.SameName(column.Name, name))));
}
