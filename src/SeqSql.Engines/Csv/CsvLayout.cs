using SeqSql.Diagnostics;
using SeqSql.Engines.Reporting;

namespace SeqSql.Engines.Csv;

/// <summary>What separates a file's cells, and which record is its header.</summary>
/// <param name="Above">The records above the header that are not blank: a title, or details of the export.</param>
internal sealed record CsvLayout(char Separator, CsvRecord Header, Seq<CsvRecord> Above)
{
    private const string Separators = ",;\t|";
    private const int SampleSize = 100;

    /// <summary>The number of columns. Separators after the last name make none.</summary>
    public int Width { get; } = WidthOf(Header);

    public static CsvLayout Detect(CsvText text, HeaderNames names)
    {
        var candidates = text.FromStart().ReadLine()?.Trim('"', ' ') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', var stated]
            ? stated.ToString()
            : Separators;
        return candidates.Select(separator => Try(text, separator, names)).MaxBy(trial => trial.Merit).Layout
            ?? throw new ProblemException(
                Code.SourceUnreadable, "the file is empty", "A CSV file needs at least a row of column names.",
                Place.Of(text.Path));
    }

    private static (CsvLayout? Layout, (bool Splits, int Known, int Fitting, int Width) Merit) Try(
        CsvText text, char separator, HeaderNames names)
    {
        var sample = new CsvRecords(text.FromStart(), separator).All()
            .Where(record => !record.IsBlank && !(record.Line == 1 && IsSeparatorLine(record))).Take(SampleSize).ToSeq();
        if (sample.IsEmpty)
        {
            return default;
        }

        var at = FindHeader(sample, names);
        var layout = new CsvLayout(separator, sample[at], sample[..at]);
        var fitting = sample[at..].Count(record => record.Cells.Length >= layout.Width && WidthOf(record) <= layout.Width);
        var splits = layout.Width > 1 && fitting * 2 > sample.Count - at;
        return (layout, (splits, layout.Header.Cells.Count(names.IsKnown), fitting, layout.Width));
    }

    // A title is narrower than the table, or a blank line sets it off. Of the records that could so be the header,
    // take the one with the most names that the query knows, and failing that the first with several cells.
    private static int FindHeader(Seq<CsvRecord> sample, HeaderNames names)
    {
        var candidates = new List<int>();
        var widest = 0;
        for (var at = 0; at < sample.Count; at++)
        {
            var record = sample[at];
            var isSetOff = at > 0 && record.Line > sample[at - 1].Line + 1 && record.Filled == widest;
            if (record.Filled > widest || isSetOff)
            {
                candidates.Add(at);
            }

            var isComment = record.Cells[0].StartsWith("# ", StringComparison.Ordinal);
            widest = isComment ? widest : Math.Max(widest, record.Filled);
        }

        var isOneColumn = sample.Count(record => record.Cells.Length == 1) * 2 > sample.Count && sample[^1].Cells.Length == 1;
        return candidates.DefaultIfEmpty(0)
            .MaxBy(at => (isOneColumn || sample[at].Filled > 1, sample[at].Cells.Count(names.IsKnown), -at));
    }

    private static bool IsSeparatorLine(CsvRecord record) =>
        record.Cells[0].Length <= 5 && record.Cells[0].StartsWith("sep=", StringComparison.OrdinalIgnoreCase);

    private static int WidthOf(CsvRecord record) => Array.FindLastIndex(record.Cells, cell => cell.Length > 0) + 1;
}
