using System.Text.RegularExpressions;
using SeqSql.Tests.Snapshots;

namespace SeqSql.Tests.Fuzzing;

/// <summary>Sends generated trials through the oracle, and shrinks and reports each distinct fault.</summary>
internal sealed partial class FuzzRun(FuzzSettings settings, SnapshotOracle oracle)
{
    private const int MostShrinkChecks = 400;

    private readonly Dictionary<string, int> symptoms = [];
    private readonly HashSet<string> reported = [];
    private int shrunk;

    public Dictionary<Outcome, int> Outcomes { get; } = [];

    public List<(RandomTrial Smallest, string Report)> Faults { get; } = [];

    public string Summary => $"{settings.Dialect}, seed {settings.Seed}: "
        + string.Join(", ", Outcomes.OrderBy(pair => pair.Key).Select(pair => $"{pair.Value} {pair.Key}"))
        + string.Concat(symptoms.OrderByDescending(pair => pair.Value).Select(pair => $"\n{pair.Value,6} x {pair.Key}"));

    public void Run()
    {
        if (settings.ReportPath is { } path)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.Delete(path);
        }

        for (var index = settings.First; index < settings.First + settings.Count && shrunk < settings.MostFaults; index++)
        {
            var trial = RandomTrial.Generate(settings.Dialect, settings.Seed, index, settings.Excluded);
            var variants = settings.AllVariants ? Variant.All : [Variant.All[index % Variant.All.Count]];
            var verdicts = oracle.Check(trial.Trial, variants);
            verdicts.ForEach(verdict => Outcomes[verdict.Outcome] = Outcomes.GetValueOrDefault(verdict.Outcome) + 1);
            if (verdicts.MaxBy(verdict => verdict.Outcome) is { Outcome: not Outcome.Agrees } worst)
            {
                Note(index, trial, worst);
            }
        }

        Write($"==== {Summary}\n");
    }

    /// <summary>The outcome and its message, less the names and numbers that differ between two cases of one fault.</summary>
    private static string Symptom(Verdict verdict) => $"{verdict.Outcome}: "
        + (verdict.Outcome == Outcome.CompilerCrash ? verdict.Summary : Particulars().Replace(verdict.Summary, "_"));

    [GeneratedRegex("""(?<!^)(?:"[^"]*"|'[^']*'|`[^`]*`|\b[\w.]*\d[\w.]*)|(?<=the column )\S+""")]
    private static partial Regex Particulars();

    private void Note(int index, RandomTrial trial, Verdict verdict)
    {
        var symptom = Symptom(verdict);
        symptoms[symptom] = symptoms.GetValueOrDefault(symptom) + 1;

        // Wrong rows all look alike until they are shrunk. Of any other symptom one example is enough.
        if (!verdict.IsFault || (symptoms[symptom] > 1 && verdict.Outcome != Outcome.WrongRows))
        {
            return;
        }

        shrunk++;
        var isSlow = verdict.Outcome == Outcome.TooSlow;
        var (smallest, itsVerdict) = isSlow ? (trial, verdict) : Shrink(trial, verdict);
        var constructs = string.Join(", ", smallest.Choices.Taken.Order(StringComparer.Ordinal));
        if (reported.Add(symptom + constructs))
        {
            var variants = isSlow ? [verdict] : oracle.Check(smallest.Trial, Variant.All);
            var report = $"==== Trial {index} of seed {settings.Seed}, shrunk to: {constructs}\n"
                + $"-- {string.Join("; ", variants)}\n{itsVerdict.Report}";
            Faults.Add((smallest, report));
            Write(report);
        }
    }

    private (RandomTrial Trial, Verdict Verdict) Shrink(RandomTrial trial, Verdict verdict)
    {
        var tried = new HashSet<Trial>();
        bool improved;
        do
        {
            improved = false;

            // After a success the search goes on from the same position, since the earlier candidates have just failed.
            var candidates = trial.Choices.Record.Simpler().ToList();
            for (var i = 0; i < candidates.Count && tried.Count < MostShrinkChecks; i++)
            {
                var candidate = RandomTrial.Replay(settings.Dialect, candidates[i], settings.Excluded);
                if (candidate.Size < trial.Size && tried.Add(candidate.Trial with { Data = candidate.TablesRead })
                    && Recheck(candidate, verdict) is { } again)
                {
                    (trial, verdict, improved) = (candidate, again, true);
                    candidates = [.. trial.Choices.Record.Simpler()];
                    i--;
                }
            }
        }
        while (improved);
        return (trial, verdict);
    }

    private Verdict? Recheck(RandomTrial candidate, Verdict original)
    {
        var verdict = oracle.Check(candidate.Trial with { Data = candidate.TablesRead }, [original.Variant])[0];
        return Symptom(verdict) == Symptom(original) ? verdict : null;
    }

    /// <summary>Appends at once, so that a crash of the engine or the compiler loses nothing.</summary>
    private void Write(string text)
    {
        if (settings.ReportPath is { } path)
        {
            File.AppendAllText(path, text);
        }
    }
}
