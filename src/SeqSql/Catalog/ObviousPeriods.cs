using SeqSql.Syntax;

namespace SeqSql.Catalog;

/// <summary>The pairs of column names that nearly always are a period.</summary>
internal static class ObviousPeriods
{
    public static readonly Seq<(string Begin, string End)> Pairs =
        [("valid_from", "valid_to"), ("dbt_valid_from", "dbt_valid_to"), ("from_date", "to_date"), ("start_date", "end_date")];

    public static Seq<ColumnPairSyntax> Among(Seq<Identifier> columns) =>
    [
        .. from pair in Pairs
           from begin in columns.Where(column => column.Is(pair.Begin)).Take(1)
           from end in columns.Where(column => column.Is(pair.End)).Take(1)
           select new ColumnPairSyntax(begin, end),
    ];
}
