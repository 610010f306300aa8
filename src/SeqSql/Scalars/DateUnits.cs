namespace SeqSql.Scalars;

/// <summary>The units that <c>DATEADD</c> and its kin take as a bare word.</summary>
internal static class DateUnits
{
    public static bool IsFirstArgumentOf(Call call) => call.Function is "dateadd" or "datediff" or "datepart" or "datetrunc";

    /// <summary>The standard name for SQL Server's spelling of a unit, or null.</summary>
    public static string? Standard(string word) => word switch
    {
        "YEAR" or "YY" or "YYYY" => "YEAR",
        "QUARTER" or "QQ" or "Q" => "QUARTER",
        "MONTH" or "MM" or "M" => "MONTH",
        "WEEK" or "WK" or "WW" => "WEEK",
        "DAY" or "DD" or "D" => "DAY",
        "HOUR" or "HH" => "HOUR",
        "MINUTE" or "MI" or "N" => "MINUTE",
        "SECOND" or "SS" or "S" => "SECOND",
        "MILLISECOND" or "MS" => "MILLISECOND",
        "MICROSECOND" or "MCS" => "MICROSECOND",
        _ => null,
    };
}
