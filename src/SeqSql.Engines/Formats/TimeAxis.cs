using SeqSql.Engines.Values;

namespace SeqSql.Engines.Formats;

/// <summary>The stretch of time that a drawing shows. Open ends and sentinels run off it, into a margin.</summary>
internal sealed class TimeAxis
{
    private const decimal Day = Instant.SecondsPerDay;
    private const decimal Month = 30 * Day;

    private static readonly decimal[] ClockSteps =
        [1, 5, 15, 30, 60, 300, 900, 1800, 3600, 3 * 3600, 6 * 3600, 12 * 3600, Day, 2 * Day, 7 * Day, 14 * Day];

    private static readonly int[] MonthSteps = [1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 2400, 6000, 12_000];

    private readonly TimeKind kind;
    private readonly bool isWhole;

    public TimeAxis(IReadOnlyCollection<Period> periods)
    {
        var drawn = periods.Where(period => !period.IsEmpty).ToList();
        var bounds = drawn.SelectMany(period => new[] { period.Begin, period.End }).OfType<Instant>().ToList();
        var shown = bounds.Where(bound => !bound.IsSentinel).Select(bound => bound.Position).DefaultIfEmpty().ToList();
        (kind, HasBounds) = (bounds.Select(bound => bound.Kind).DefaultIfEmpty().Max(), bounds.Any(bound => !bound.IsSentinel));
        isWhole = shown.TrueForAll(decimal.IsInteger);
        var (first, last) = (shown.Min(), shown.Max());
        var margin = last > first ? (last - first) / 12 : kind == TimeKind.Number ? 1 : Day;
        From = drawn.Exists(period => period.From < first) || first == last ? first - margin : first;
        To = drawn.Exists(period => period.To > last) || first == last ? last + margin : last;
    }

    public decimal From { get; }

    public decimal To { get; }

    private bool HasBounds { get; }

    /// <summary>From 0 at the left edge to 1 at the right.</summary>
    public double Share(decimal position) => (double)((Math.Clamp(position, From, To) - From) / (To - From));

    /// <summary>Round instants, as many as leave room for their labels on an axis of that many characters.</summary>
    public Seq<(double Share, string Label)> Ticks(int width)
    {
        if (!HasBounds)
        {
            return [];
        }

        var least = (To - From) / width;
        var ticks = kind == TimeKind.Number ? NumberTicks(least) : ClockTicks(least) ?? CalendarTicks(least);
        return [.. ticks.Where(tick => tick.Position >= From && tick.Position <= To)
            .Select(tick => (Share(tick.Position), tick.Label))];
    }

    private static DateTime TimeAt(decimal position) =>
        DateTime.UnixEpoch.AddSeconds((double)Math.Clamp(position, -62_135_596_800, 253_402_300_799));

    private IEnumerable<decimal> Multiples(decimal step)
    {
        for (var position = Math.Ceiling(From / step) * step; position <= To; position += step)
        {
            yield return position;
        }
    }

    private IEnumerable<(decimal Position, string Label)> NumberTicks(decimal perCharacter)
    {
        static string Label(decimal number) => number.ToString("0.######", CultureInfo.InvariantCulture);
        var room = Math.Max(Label(Math.Round(From)).Length, Label(Math.Round(To)).Length) + (isWhole ? 3 : 7);
        var power = isWhole ? 1 : 0.000001m;
        while (5 * power < perCharacter * room)
        {
            power *= 10;
        }

        var step = new[] { power, 2 * power, 5 * power }.First(size => size >= perCharacter * room);
        return Multiples(step).Select(position => (position, Label(position)));
    }

    private IEnumerable<(decimal Position, string Label)>? ClockTicks(decimal perCharacter)
    {
        var isOneDay = TimeAt(From).Date == TimeAt(To).Date;
        string Format(decimal step) => step >= Day ? "yyyy-MM-dd"
            : (isOneDay ? "" : "MM-dd ") + (step >= 60 ? "HH:mm" : "HH:mm:ss") + (kind == TimeKind.ZonedTimestamp ? "Z" : "");
        var step = Array.Find(
            ClockSteps, size => (size >= Day || kind != TimeKind.Date) && size >= perCharacter * (Format(size).Length + 2));
        return step == 0
            ? null
            : Multiples(step).Select(at => (at, TimeAt(at).ToString(Format(step), CultureInfo.InvariantCulture)));
    }

    private IEnumerable<(decimal Position, string Label)> CalendarTicks(decimal perCharacter)
    {
        static string Format(int months) => months < 12 ? "yyyy-MM" : "yyyy";
        var step =
            MonthSteps.FirstOrDefault(months => months * Month >= perCharacter * (Format(months).Length + 2), MonthSteps[^1]);
        var (first, last) = (TimeAt(From).Year * 12, (TimeAt(To).Year * 12) + 11);
        return Enumerable.Range(first, last - first + 1).Where(month => month % step == 0)
            .Select(month => new DateTime(month / 12, (month % 12) + 1, 1, 0, 0, 0, DateTimeKind.Utc))
            .Select(time =>
                ((decimal)(time - DateTime.UnixEpoch).TotalSeconds, time.ToString(Format(step), CultureInfo.InvariantCulture)));
    }
}
