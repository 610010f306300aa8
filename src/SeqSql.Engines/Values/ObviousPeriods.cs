namespace SeqSql.Engines.Values;

/// <summary>The pairs of column names that are taken as a period when nothing says otherwise.</summary>
internal static class ObviousPeriods
{
    public static Seq<(string Begin, string End)> Pairs { get; } =
        [("valid_from", "valid_to"), ("dbt_valid_from", "dbt_valid_to"), ("from_date", "to_date"), ("start_date", "end_date")];
}
