using System.Globalization;
using SeqSql.Algebra;
using SeqSql.Dialects;
using SeqSql.Scalars;

namespace SeqSql.Adapting;

/// <summary>
/// Before: <c>d + INTERVAL '1 year 2 weeks'</c>. After: <c>d + INTERVAL '12' MONTH + INTERVAL '14' DAY</c>, in the standard's
/// units. Months are added in one go, before days and days before the time, as engines with such phrases do.
/// </summary>
internal static class SplitIntervals
{
    public static Rel Apply(Rel root, Dialect dialect) => root.Rewrite(rel => rel.MapExpressions(expr => Split(expr, dialect)));

    private static Expr Split(Expr expr, Dialect dialect) => expr.Replace(node => node switch
    {
        Binary { Operator: "+" or "-", Right: Interval interval } sum when Parts(interval, dialect) is { } parts =>
            parts.Aggregate(Split(sum.Left, dialect), (left, part) => sum with { Left = left, Right = part }),
        Binary { Operator: "+", Left: Interval, Right: not Interval } sum =>
            Split(sum with { Left = sum.Right, Right = sum.Left }, dialect),
        Interval interval => Parts(interval, dialect)?.Aggregate(Make.Plus),
        _ => null,
    });

    private static Seq<Expr>? Parts(Interval interval, Dialect dialect)
    {
        if (interval.Amount is not Literal amount || interval.Unit is not (null or "WEEK" or "QUARTER" or [.., 'S']))
        {
            return null;
        }

        var words = $"{amount.Value} {interval.Unit}".ToUpperInvariant().Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var parts = words.Chunk(2).Select(pair =>
            pair is [var digits, var word] && int.TryParse(digits, CultureInfo.InvariantCulture, out var count)
                && Unit(word) is var (unit, size)
                ? (Unit: unit, Count: (long)count * size)
                : throw dialect.Lacks(
                    $"interval '{amount.Value}'", interval.At, "Write whole units, as in INTERVAL '90' MINUTE."));
        return parts.GroupBy(part => part.Unit, part => part.Count)
            .OrderBy(unit => unit.Key switch { "MONTH" => 0, "DAY" => 1, _ => 2 })
            .Select(unit => (Expr)new Interval(
                amount with { Value = unit.Sum().ToString(CultureInfo.InvariantCulture) }, unit.Key)
            { At = interval.At })
            .ToSeq() is { IsEmpty: false } all ? all : null;
    }

    private static (string Unit, int Size)? Unit(string word) => word.TrimEnd('S') switch
    {
        "YEAR" => ("MONTH", 12),
        "QUARTER" => ("MONTH", 3),
        "MONTH" or "MON" => ("MONTH", 1),
        "WEEK" => ("DAY", 7),
        "DAY" => ("DAY", 1),
        "HOUR" => ("HOUR", 1),
        "MINUTE" or "MIN" => ("MINUTE", 1),
        "SECOND" or "SEC" => ("SECOND", 1),
        _ => null,
    };
}
