using SeqSql.Scripts.Splitting;

namespace SeqSql.Scripts.Placing;

internal static class Terminators
{
    /// <summary>The semicolons that the compiled statements lack, and in T-SQL the declaration before them.</summary>
    public static IEnumerable<Edit> Missing(ParsedStatement parsed, HostOutline host, ScriptRules rules)
    {
        // Without semicolons, what the splitter took for one statement may be several.
        IEnumerable<int> ends = !rules.OptionalSemicolons
            ? [host.Tokens.Count]
            : parsed.Blocks.Select(block => host.Around(block.Index).Last())
                .Where(top => top.Segment.Query <= top.Index || top.Segment.Change < top.Index || !top.Segment.Withs.IsEmpty)
                .Select(top => top.Segment.End)
                .Distinct();

        var before = rules.OptionalSemicolons && !parsed.Statement.MayDeclare ? parsed.Statement.OpenEndBefore : null;

        // After a semicolon, SQL*Plus's slash would run the statement a second time.
        return ends.Where(end => end < host.Tokens.Count || parsed.Statement.Ending is Ending.None or Ending.Batch)
            .Select(end => host.Tokens[end - 1].End)
            .Concat(before is { } position ? [position] : [])
            .Select(position => Edit.Insert(position, ";"));
    }
}
