using System.Text;

namespace SeqSql.Engines.Csv;

/// <param name="Line">Where the record starts.</param>
/// <param name="Fault">What is wrong with its quotes, if anything.</param>
internal sealed record CsvRecord(long Line, string[] Cells, string? Fault)
{
    public int Filled => Cells.Count(cell => cell.Length > 0);

    public bool IsBlank => Fault is null && Array.TrueForAll(Cells, cell => cell.Length == 0);
}

/// <summary>
/// Splits text into records. It is more forgiving than RFC 4180 where nothing can be lost (spaces around a cell, a quote inside
/// an unquoted one, any line end) and stricter than most readers where something can: a stray opening quote swallows rows.
/// </summary>
internal sealed class CsvRecords(TextReader text, char separator)
{
    private const int End = -1;

    private readonly StringBuilder cell = new();
    private long line = 1;
    private int next = text.Read();
    private string? fault;

    public IEnumerable<CsvRecord> All()
    {
        var cells = new List<string>();
        while (next != End)
        {
            var start = line;
            fault = null;
            cells.Clear();
            do
            {
                cells.Add(ReadCell());
            }
            while (Take() == separator);

            yield return new CsvRecord(start, [.. cells], fault);
        }
    }

    private bool AtCellEnd => next == separator || next is End or '\n' or '\r';

    private string ReadCell()
    {
        cell.Clear();
        SkipSpaces();
        if (next != '"')
        {
            return ReadBare().Trim();
        }

        Take();
        ReadQuoted();
        SkipSpaces();
        if (!AtCellEnd)
        {
            fault ??= "text follows the quote that closes a cell";
        }

        return ReadBare();
    }

    private string ReadBare()
    {
        while (!AtCellEnd)
        {
            cell.Append((char)Take());
        }

        return cell.ToString();
    }

    private void ReadQuoted()
    {
        while (next != End)
        {
            var taken = Take();
            if (taken == '"' && next != '"')
            {
                return;
            }

            cell.Append((char)(taken == '"' ? Take() : taken));
        }

        fault ??= "a quote opens here and never closes";
    }

    private void SkipSpaces()
    {
        while (!AtCellEnd && char.IsWhiteSpace((char)next))
        {
            Take();
        }
    }

    // Every kind of line end comes back as one line feed.
    private int Take()
    {
        var taken = next;
        next = text.Read();
        if (taken == '\r' && next == '\n')
        {
            next = text.Read();
        }

        if (taken is not ('\r' or '\n'))
        {
            return taken;
        }

        line++;
        return '\n';
    }
}
