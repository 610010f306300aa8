using System.Text.RegularExpressions;

namespace SeqSql.Rendering;

/// <summary>An ISO date or timestamp in the full form that strict engines demand.</summary>
/// <param name="Time">With seconds, and midnight where none was written.</param>
/// <param name="Zone">As <c>+02:00</c>, or empty.</param>
internal sealed partial record IsoTime(string Day, string Time, string Zone)
{
    public static IsoTime? Parse(string text)
    {
        var match = Pattern().Match(text);
        string Part(string name, string otherwise) => match.Groups[name].Success ? match.Groups[name].Value : otherwise;
        var zone = match.Groups["zone"].Success ? $"{Part("hours", "+00")}:{Part("minutes", "00")}" : "";
        return match.Success ? new(Part("day", ""), Part("time", "00:00") + Part("seconds", ":00"), zone) : null;
    }

    [GeneratedRegex("""
        ^(?<day>[0-9]{4}-[0-9]{2}-[0-9]{2})
        ([ T](?<time>[0-9]{2}:[0-9]{2})(?<seconds>:[0-9]{2}(\.[0-9]+)?)?
        [ ]?(?<zone>Z|(?<hours>[-+][0-9]{2})(:?(?<minutes>[0-9]{2}))?)?)?\z
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Pattern();
}
