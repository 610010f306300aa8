namespace SeqSql.Scripts.Placing;

/// <summary>
/// One query or change of data, with what leads up to it, at one depth of parentheses. The numbers are token indexes.
/// </summary>
internal sealed record Segment(int Start)
{
    public int End { get; init; }

    public Seq<WithList> Withs { get; init; }

    /// <summary>The word <c>INSERT</c>, <c>UPDATE</c>, <c>DELETE</c> or <c>MERGE</c>.</summary>
    public int? Change { get; init; }

    /// <summary>The first operand of the query, behind its <c>WITH</c>.</summary>
    public int? Query { get; init; }

    /// <summary>The clause that stands right before <see cref="Query"/>.</summary>
    public WithList? QueryWith => Withs.FirstOrDefault(with => with.End == Query);
}
