using SeqSql.Catalog;
using SeqSql.Scalars;
using SeqSql.Syntax;

namespace SeqSql.Engines.Values;

/// <summary>Where the rows of a result have their period. Begin and end are the same for a range column.</summary>
/// <param name="Step">What an inclusive end is short of the exclusive one, or 0.</param>
internal sealed record PeriodColumns(int Begin, int End, decimal Step = 0)
{
    /// <summary>
    /// The first of the stated periods that the result has, else an obvious pair, else its last columns if they hold times.
    /// </summary>
    public static PeriodColumns? Find(Seq<ResultColumn> columns, IEnumerable<PeriodSyntax> stated)
    {
        var obvious = ObviousPeriods.Among(columns.Map(column => new Identifier(column.Name)));
        var named = stated.Concat(obvious).Select(period => Named(columns, period)).FirstOrDefault(found => found is not null);
        return named ?? columns switch
        {
            [.., { Type.Family: TypeFamily.Range }] => new PeriodColumns(columns.Count - 1, columns.Count - 1),
            [.., { IsTime: true }, { IsTime: true }] => new PeriodColumns(columns.Count - 2, columns.Count - 1),
            _ => null,
        };
    }

    public static PeriodColumns? Named(Seq<ResultColumn> columns, PeriodSyntax period)
    {
        int At(Identifier name) => columns.ToList().FindLastIndex(column => name.Is(column.Name));
        return period switch
        {
            RangeColumnSyntax range when At(range.Column) is >= 0 and var at => new PeriodColumns(at, at),
            ColumnPairSyntax pair when (At(pair.Begin), At(pair.End)) is ( >= 0 and var begin, >= 0 and var end) =>
                new PeriodColumns(begin, end, pair.IsInclusive ? StepOf(pair, columns[end]) : 0),
            _ => null,
        };
    }

    public bool Holds(int column) => column == Begin || column == End;

    /// <summary>The half-open period of a row. Its bounds keep the text that the row has.</summary>
    public Period Of(string?[] row)
    {
        if (Begin != End)
        {
            var period = Period.Parse(row[Begin], row[End]);
            return period.End is { } end && !end.Text.StartsWith("9999-12-31", StringComparison.Ordinal)
                ? period with { End = end with { Position = end.Position + Step } }
                : period;
        }

        static string? Bound(string text) => text == "" ? null : text.Trim('"');
        return row[Begin] is ['[' or '(', .. var inside, _] && inside.Split(',') is [var lower, var upper]
            ? Period.Parse(Bound(lower), Bound(upper))
            : Period.Parse("infinity", "infinity");
    }

    private static int StepOf(ColumnPairSyntax pair, ResultColumn end) =>
        end.IsTime && pair.Unit != "SECOND" ? Instant.SecondsPerDay : 1;
}
