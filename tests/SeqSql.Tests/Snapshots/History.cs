using SeqSql.Tests.Databases;

namespace SeqSql.Tests.Snapshots;

/// <summary>A row that holds over the stretches from First up to, but without, End.</summary>
internal sealed record Fact(string?[] Values, int First, int End);

/// <summary>What the plain query returned in every stretch of time. Stretch i lies between the edges i and i + 1.</summary>
/// <param name="Begins">Each edge as the result spells it when a period begins there. The first and last are null.</param>
/// <param name="Ends">Each edge as the result spells it when a period ends there.</param>
/// <param name="TimeType">The type of the periods, if all inputs have the same.</param>
internal sealed record History(
    IReadOnlyList<ResultColumn> Columns, IReadOnlyList<Fact> Facts, List<string?> Begins, List<string?> Ends, string? TimeType)
{
    /// <summary>A date and the midnight that starts it are the same instant.</summary>
    public static string? Instant(string? text) => text?.Replace(" 00:00:00", "", StringComparison.Ordinal);

    /// <summary>The unique encoding: each row's maximal periods of constant multiplicity, repeated that often.</summary>
    public static List<Fact> Coalesce(IEnumerable<Fact> facts)
    {
        var coalesced = new List<Fact>();
        foreach (var same in facts.GroupBy(fact => ResultSet.Line(fact.Values)))
        {
            var (first, held) = (0, 0);
            for (var stretch = 0; stretch <= same.Max(fact => fact.End); stretch++)
            {
                var count = same.Count(fact => fact.First <= stretch && stretch < fact.End);
                if (count != held)
                {
                    coalesced.AddRange(Enumerable.Repeat(new Fact(same.First().Values, first, stretch), held));
                    (first, held) = (stretch, count);
                }
            }
        }

        return coalesced;
    }

    public List<string> Lines(IEnumerable<Fact> facts) => [.. facts.Select(Line).Order(StringComparer.Ordinal)];

    private string Line(Fact fact) => ResultSet.Line([.. fact.Values, Begins[fact.First], Ends[fact.End]]);
}
