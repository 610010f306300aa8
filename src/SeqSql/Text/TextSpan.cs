namespace SeqSql.Text;

/// <summary>The characters [Start, End) of a source file, as offsets into its .NET string.</summary>
internal readonly record struct TextSpan(int Start, int End)
{
    public int Length => End - Start;
}
