using Antlr4.Runtime;
using Antlr4.Runtime.Misc;

namespace SeqSql.Parsing.Tokens;

/// <summary>Part of a string as the lexer's input. Nothing is copied, and indexes are offsets into the whole string.</summary>
internal sealed class SpanCharStream(string text, TextSpan span) : ICharStream
{
    public int Index { get; private set; } = span.Start;

    public int Size => span.End;

    public string SourceName => IntStreamConstants.UnknownSourceName;

    public void Consume() => Index++;

    public int LA(int i)
    {
        var at = i > 0 ? Index + i - 1 : Index + i;
        return at >= span.Start && at < span.End ? text[at] : IntStreamConstants.EOF;
    }

    public int Mark() => -1;

    public void Release(int marker)
    {
    }

    public void Seek(int index) => Index = index;

    public string GetText(Interval interval) => text[interval.a..Math.Min(interval.b + 1, span.End)];
}
