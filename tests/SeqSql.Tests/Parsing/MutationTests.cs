using System.Text.RegularExpressions;

namespace SeqSql.Tests.Parsing;

public partial class MutationTests
{
    private const int Rounds = 3000;

    [Fact]
    public void Any_text_gives_a_tree_or_one_error_inside_it()
    {
        var samples = Samples().Select(sample => Piece().Matches(sample).Select(match => match.Value).ToArray()).ToArray();
        var pieces = samples.SelectMany(sample => sample)
            .Concat([";", "\"", "\\", "\0", "\uD83D", "/*", "?"]).Distinct().ToArray();
        var random = new Random(1);
        var accepted = 0;
        for (var round = 0; round < Rounds; round++)
        {
            var mutant = samples[random.Next(samples.Length)].ToList();
            for (var edits = random.Next(1, 4); edits > 0 && mutant.Count > 0; edits--)
            {
                var at = random.Next(mutant.Count);
                mutant.RemoveRange(at, Math.Min(mutant.Count - at, random.Next(20) == 0 ? mutant.Count : random.Next(3)));
                mutant.InsertRange(at, random.GetItems(pieces, random.Next(3)));
            }

            var text = string.Concat(mutant);
            var failure = Record.Exception(() => accepted += IsAccepted(text) ? 1 : 0);
            Assert.True(failure is null, $"{text}\n{failure}");
        }

        Assert.InRange(accepted, Rounds / 50, Rounds / 2);
    }

    private static bool IsAccepted(string text)
    {
        var parsed = Parsed.From(text);
        var errors = parsed.Diagnostics.Where(diagnostic => diagnostic.Severity == Severity.Error).ToList();
        Assert.Equal(parsed.Block is null ? 1 : 0, errors.Count);
        Assert.All(errors, error => Assert.InRange(error.Start, 0, text.Length - error.Length));
        return Outline.Of(parsed.Block).Length > 0;
    }

    private static IEnumerable<string> Samples()
    {
        static IEnumerable<string> Texts(params IEnumerable<object[]>[] sets) =>
            sets.SelectMany(set => set).Select(row => (string)row[0]);

        var expressions = Texts(
            ExpressionTests.Precedence,
            ExpressionTests.Tokens,
            ExpressionTests.Predicates,
            ExpressionTests.TypesAndTimes,
            ExpressionTests.Calls);
        return expressions.Select(expression => $"SELECT {expression}\nFROM t")
            .Concat(Texts(QueryTests.Tables).Select(table => $"SELECT a FROM {table}"))
            .Concat(Texts(QueryTests.Queries))
            .Select(query => $"SEQ VT ({query})")
            .Concat(Texts(QueryTests.Blocks));
    }

    [GeneratedRegex(@"\s*(\w+|\S)")]
    private static partial Regex Piece();
}
