namespace SeqSql.Tests.Fuzzing;

/// <summary>The numbers drawn for one part of a trial, and the same for the parts inside it.</summary>
internal sealed record ChoiceTree(string Label, List<int> Draws, List<ChoiceTree> Parts)
{
    public static ChoiceTree Empty(string label) => new(label, [], []);

    /// <summary>Simpler trees, the boldest first. Any tree gives a valid trial, so shrinking needs to know no SQL.</summary>
    public IEnumerable<ChoiceTree> Simpler()
    {
        yield return Empty(Label);
        foreach (var inner in Descendants().Where(part => part.Label == Label))
        {
            yield return inner;
        }

        for (var i = 0; i < Parts.Count; i++)
        {
            yield return this with { Parts = [.. Parts[..i], .. Parts[(i + 1)..]] };
        }

        for (var i = 0; i < Draws.Count; i++)
        {
            if (Draws[i] > 0)
            {
                yield return this with { Draws = [.. Draws[..i], 0, .. Draws[(i + 1)..]] };
            }
        }

        for (var i = 0; i < Parts.Count; i++)
        {
            foreach (var part in Parts[i].Simpler())
            {
                yield return this with { Parts = [.. Parts[..i], part, .. Parts[(i + 1)..]] };
            }
        }
    }

    private IEnumerable<ChoiceTree> Descendants() => Parts.SelectMany(part => part.Descendants().Prepend(part));
}
