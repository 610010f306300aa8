namespace SeqSql.Tests.Fuzzing;

/// <summary>One way to build a part. A weight of 0 rules it out, and a name lets a run count it or leave it out.</summary>
internal sealed record Option<T>(string Name, int Weight, Func<T> Build);

/// <summary>
/// The generator's only source of chance. It records what it draws, and can replay an edited record.
/// A replay that runs out draws 0, so 0 must always be the simplest choice.
/// </summary>
internal sealed class Choices(Random? random, ChoiceTree? script, IReadOnlySet<string> excluded)
{
    private ChoiceTree script = script ?? ChoiceTree.Empty("");

    public ChoiceTree Record { get; private set; } = ChoiceTree.Empty("");

    /// <summary>The names of the options that were on offer.</summary>
    public HashSet<string> Offered { get; } = [];

    public HashSet<string> Taken { get; } = [];

    /// <summary>Null while replaying.</summary>
    public Random? Random { get; set; } = random;

    public int Below(int bound) => Draw(() => Random!.Next(bound), value => value < bound);

    public bool OneIn(int odds) => Draw(() => Random!.Next(odds) == 0 ? 1 : 0, value => value < 2) == 1;

    /// <summary>Whether to use a named construct here.</summary>
    public bool Use(string name, int odds) => Choose<bool>(name, new("", odds - 1, () => false), new(name, 1, () => true));

    public T Pick<T>(params IReadOnlyList<T> items) => items[Below(items.Count)];

    public T Choose<T>(string label, params Option<T>[] options) => Part(label, () =>
    {
        var weights = options.Select((option, i) => i > 0 && excluded.Contains(option.Name) ? 0 : option.Weight).ToList();
        var chosen = options[Draw(() => Weighted(weights), i => i < weights.Count && weights[i] > 0)];
        Offered.UnionWith(options.Where((option, i) => weights[i] > 0 && option.Name != "").Select(option => option.Name));
        if (chosen.Name != "")
        {
            Taken.Add(chosen.Name);
        }

        return chosen.Build();
    });

    /// <summary>Keeps the draws of one part together, so that shrinking it leaves the other parts as they were.</summary>
    public T Part<T>(string label, Func<T> build)
    {
        var (outerScript, outerRecord) = (script, Record);
        var earlier = Record.Parts.Count(part => part.Label == label);
        script = script.Parts.Where(part => part.Label == label).ElementAtOrDefault(earlier) ?? ChoiceTree.Empty(label);
        Record = ChoiceTree.Empty(label);
        outerRecord.Parts.Add(Record);
        var result = build();
        (script, Record) = (outerScript, outerRecord);
        return result;
    }

    /// <summary>A list that loses an item when its part is cut from the record.</summary>
    public List<T> Many<T>(string label, int least, int most, Func<T> build) => Part($"{label} list", () =>
    {
        var count = Random?.Next(least, most + 1) ?? Math.Clamp(script.Parts.Count, least, most);
        return Enumerable.Range(0, count).Select(_ => Part(label, build)).ToList();
    });

    private int Weighted(List<int> weights)
    {
        var left = Random!.Next(weights.Sum());
        return weights.FindIndex(weight => (left -= weight) < 0);
    }

    private int Draw(Func<int> fresh, Func<int, bool> fits)
    {
        var value = Random is null ? script.Draws.ElementAtOrDefault(Record.Draws.Count) : fresh();
        Record.Draws.Add(fits(value) ? value : 0);
        return Record.Draws[^1];
    }
}
