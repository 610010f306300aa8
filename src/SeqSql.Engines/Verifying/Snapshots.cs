using SeqSql.Engines.Databases;
using SeqSql.Scripts.Placing;

namespace SeqSql.Engines.Verifying;

internal enum Agreement
{
    Same,

    /// <summary>The plain query has several valid answers, and the result is none of those that were tried.</summary>
    Undecided,
    Different,
}

/// <summary>Compares the result with the plain query at one instant.</summary>
internal sealed class Snapshots(Engine engine, PlainQuery plain, History history, RowComparer comparer)
{
    private readonly Ties ties = new(plain, history.Columns.Count);

    /// <param name="instant">An expression, or null for an instant before every bound.</param>
    /// <param name="actual">The rows of the result at that instant.</param>
    public (Agreement Agreement, Difference Difference) Compare(string? instant, List<string?[]> actual)
    {
        var query = plain.At(instant);
        var expected = engine.Rows(query).ToList();
        var difference = comparer.Compare(expected, actual);
        var isSame = difference.IsNone
            || (comparer.FloatsAgree(difference) && history.EqualsInEngine(query, instant, at => !comparer.IsFloat(at)));
        return (isSame ? Agreement.Same : ties.Exist ? UnderTies(instant, expected, actual) : Agreement.Different, difference);
    }

    private Agreement UnderTies(string? instant, List<string?[]> expected, List<string?[]> actual)
    {
        List<string?[]>? Answer(bool descending, Seq<Edit> more = default) =>
            engine.TryRows(plain.At(instant, [.. ties.Broken(descending), .. more]));
        if (ties.OnlyLimit is var (removal, offset) && Answer(false, [removal]) is { } upward
            && Answer(true, [removal]) is { } downward)
        {
            return actual.Count == expected.Count && IsValidCut(upward, downward, offset, actual)
                ? Agreement.Same
                : Agreement.Different;
        }

        var answers = new[] { Answer(false), Answer(true) }.OfType<List<string?[]>>().ToList();
        return answers.Exists(answer => comparer.Compare(answer, actual).IsNone) ? Agreement.Same
            : answers.Exists(answer => !comparer.Compare(answer, expected).IsNone) ? Agreement.Undecided
            : Agreement.Different;
    }

    // The two lists hold all rows, with each run of ties in opposite order, so a run ends wherever they have seen the same
    // rows. A valid answer takes from each run as many rows as the run has positions within the limit.
    private bool IsValidCut(List<string?[]> upward, List<string?[]> downward, int offset, List<string?[]> actual)
    {
        var (unseen, left, start) = (new Dictionary<string, int>(), actual, 0);
        void Tally(string key, int change)
        {
            if ((unseen[key] = unseen.GetValueOrDefault(key) + change) == 0)
            {
                unseen.Remove(key);
            }
        }

        for (var at = 0; at < upward.Count && start < offset + actual.Count; at++)
        {
            Tally(comparer.Key(upward[at]), 1);
            Tally(comparer.Key(downward[at]), -1);
            if (unseen.Count == 0 || at == upward.Count - 1)
            {
                var due = Math.Min(at + 1, offset + actual.Count) - Math.Max(start, offset);
                var rest = due > 0 ? comparer.Compare(upward[start..(at + 1)], left).Extra : left;
                if (due > 0 && left.Count - rest.Count < due)
                {
                    return false;
                }

                // Equal rows may stand in several runs, so those taken beyond what is due stay for the next.
                left = [.. rest, .. comparer.Compare(rest, left).Extra.Skip(Math.Max(due, 0))];
                start = at + 1;
            }
        }

        return left.Count == 0;
    }
}
