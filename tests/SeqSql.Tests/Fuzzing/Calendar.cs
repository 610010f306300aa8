using System.Globalization;

namespace SeqSql.Tests.Fuzzing;

/// <summary>Spells the small numbers that the generator uses for time as values of one SQL type.</summary>
/// <param name="Unit">The step of an inclusive end, where the type needs one named.</param>
internal sealed record Calendar(string Type, string RangeType, string Unit = "")
{
    public const int Sentinel = 50;

    private static readonly DateTime BeforeNewYear = new(2023, 12, 31, 23, 59, 55);
    private static readonly DateOnly BeforeLeapDay = new(2024, 2, 24);

    public static Calendar Integers { get; } = new("INTEGER", "int4range");

    public static Calendar BigIntegers { get; } = new("BIGINT", "int8range");

    public static Calendar Dates { get; } = new("DATE", "daterange");

    public static Calendar Days { get; } = new("TIMESTAMP", "tsrange", "DAY");

    public static Calendar Seconds { get; } = new("TIMESTAMP", "tsrange", "SECOND");

    public static Calendar ZonedSeconds { get; } = new("TIMESTAMPTZ", "tstzrange", "SECOND");

    public bool IsInteger => this == Integers || this == BigIntegers;

    public string Inclusive => $" INCLUSIVE {Unit}".TrimEnd();

    public string Text(int point) =>
        IsInteger ? (point - 4).ToString(CultureInfo.InvariantCulture)
        : point == Sentinel ? "9999-12-31"
        : Unit == "SECOND" ? BeforeNewYear.AddSeconds(point).ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture)
        : BeforeLeapDay.AddDays(point).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    public string Literal(int? point) => point is not { } known ? "NULL" : IsInteger ? Text(known) : $"{Type} '{Text(known)}'";
}
