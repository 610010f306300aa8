using System.Text.RegularExpressions;

namespace SeqSql.Engines.Values;

internal enum TimeKind
{
    Number,
    Date,
    Timestamp,
    ZonedTimestamp,
}

/// <summary>A bound of a period as an engine writes it, and its place in time.</summary>
/// <param name="Position">The number itself, or the seconds since 1970.</param>
internal readonly partial record struct Instant(decimal Position, TimeKind Kind, string Text)
{
    public const int SecondsPerDay = 86_400;

    private const decimal Infinity = 1e27m;
    private const int DaysIn400Years = 146_097;

    /// <summary>A value that people write for "no bound", such as 9999-12-31.</summary>
    public bool IsSentinel => Kind == TimeKind.Number
        ? Math.Abs(Position) is 99_991_231 or int.MaxValue or int.MaxValue + 1m or >= long.MaxValue
        : Position >= DayNumber(2999, 1, 1) * SecondsPerDay || Position <= DayNumber(1, 1, 2) * SecondsPerDay;

    public string Literal => Kind switch
    {
        TimeKind.Number => Text,
        TimeKind.Date => $"DATE '{Text}'",
        TimeKind.Timestamp when Text.Length > "2000-01-01 00:00:00.000000".Length && char.IsAsciiDigit(Text[^1]) =>
            $"TIMESTAMP_NS '{Text}'",
        TimeKind.Timestamp => $"TIMESTAMP '{Text}'",
        _ => $"TIMESTAMPTZ '{Text}'",
    };

    /// <summary>Null if the text is no number, date or timestamp.</summary>
    public static Instant? Parse(string text)
    {
        if (text is "infinity" or "-infinity")
        {
            return new Instant(text[0] == '-' ? -Infinity : Infinity, TimeKind.Date, text);
        }

        if (decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
        {
            return new Instant(number, TimeKind.Number, text);
        }

        var match = Iso().Match(text);
        if (!match.Success)
        {
            return null;
        }

        decimal Part(string name) =>
            match.Groups[name].Success ? decimal.Parse(match.Groups[name].ValueSpan, CultureInfo.InvariantCulture) : 0;
        var year = (int)(match.Groups["bc"].Success ? 1 - Part("year") : Part("year"));
        var offset = ((Part("zh") * 3600) + (Part("zm") * 60) + Part("zs")) * (match.Groups["sign"].Value == "-" ? -1 : 1);
        var seconds = (Part("hour") * 3600) + (Part("minute") * 60) + Part("second") - offset;
        var kind = match.Groups["sign"].Success ? TimeKind.ZonedTimestamp
            : match.Groups["hour"].Success ? TimeKind.Timestamp
            : TimeKind.Date;
        return new Instant((DayNumber(year, (int)Part("month"), (int)Part("day")) * SecondsPerDay) + seconds, kind, text);
    }

    public override string ToString() => Text;

    // Engines know years that .NET does not, but the calendar repeats every 400.
    private static decimal DayNumber(int year, int month, int day)
    {
        var cycles = (int)Math.Floor((year - 2000) / 400.0);
        var first = new DateOnly(year - (cycles * 400), month, 1);
        return first.DayNumber + day - 1 - new DateOnly(1970, 1, 1).DayNumber + ((decimal)cycles * DaysIn400Years);
    }

    [GeneratedRegex(
        @"^(?<year>[0-9]{4,7})-(?<month>0[1-9]|1[0-2])-(?<day>[0-9]{2})(?<bc> \(BC\))?"
        + @"([ T](?<hour>[0-9]{2}):(?<minute>[0-9]{2})(:(?<second>[0-9]{2}(\.[0-9]+)?))?"
        + @"((?<sign>[-+])(?<zh>[0-9]{2})(:(?<zm>[0-9]{2})(:(?<zs>[0-9]{2}))?)?)?)?(?<bc> BC)?\z",
        RegexOptions.ExplicitCapture)]
    private static partial Regex Iso();
}
