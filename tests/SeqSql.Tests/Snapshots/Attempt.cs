namespace SeqSql.Tests.Snapshots;

/// <summary>One trial compiled in one way for one engine.</summary>
internal sealed record Attempt(string Dialect, Trial Trial, Variant Variant)
{
    public BlockText Block { get; } = new(Trial.Source, Trial.Data);

    public string Source => Variant.WithSchema ? Trial.Source : Block.WithEveryClause();

    public CompileOptions Options => Trial.Options(Dialect, Variant);

    public Verdict Ends(Outcome outcome, string message, params (string Title, string Text)[] findings)
    {
        var flags = string.Concat(Trial.Aggregates.Where(Source.Contains).Select(name => $", --aggregate {name}"))
            + (Trial.TimeFrom is null ? "" : $", --time-from {Trial.TimeFrom}")
            + (Trial.TimeTo is null ? "" : $", --time-to {Trial.TimeTo}");
        (string Title, string Text)[] sections =
        [
            ($"{outcome} on {Dialect}, {Variant}{flags}", message),
            ("Source", Source),
            ("Schema", Trial.Data.Schema),
            ("Data", Trial.Data.Rows),
            .. findings,
        ];
        var report = string.Concat(sections.Select(section => $"-- {section.Title}:\n{section.Text.TrimEnd()}\n\n"));
        return new Verdict(outcome, Variant, message.Split('\n')[0], report);
    }
}
