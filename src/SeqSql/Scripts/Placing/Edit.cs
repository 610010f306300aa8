using System.Text;

namespace SeqSql.Scripts.Placing;

/// <summary>Text that takes the place of a span of the source. Everything that no edit covers passes through.</summary>
internal sealed record Edit(TextSpan At, string Text)
{
    /// <summary>It starts a new <c>WITH</c> clause, and so belongs to what stands before the query.</summary>
    public bool OpensWith { get; init; }

    public static Edit Insert(int position, string text) => new(new TextSpan(position, position), text);

    /// <summary>Insertions at one position keep their order, and come before a replacement that starts there.</summary>
    public static string Apply(string source, TextSpan range, IEnumerable<Edit> edits)
    {
        var (text, position) = (new StringBuilder(), range.Start);
        foreach (var edit in edits.OrderBy(edit => edit.At.Start).ThenBy(edit => edit.At.End))
        {
            text.Append(source, position, edit.At.Start - position).Append(edit.Text);
            position = edit.At.End;
        }

        return text.Append(source, position, range.End - position).ToString();
    }
}
