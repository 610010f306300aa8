using System.Text;

namespace SeqSql.Engines.Csv;

internal enum DateOrder
{
    Dmy,
    Mdy,
}

internal enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>Settles what a file does not say about itself. Null leaves it to the file.</summary>
internal sealed record CsvOptions(DateOrder? DateOrder = null, DecimalMark? DecimalMark = null, Encoding? Encoding = null);
