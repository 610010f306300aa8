using SeqSql.Scalars;

namespace SeqSql.Syntax;

internal static class SyntaxTraversal
{
    /// <summary>The query and every query and table below it, at any depth.</summary>
    public static IEnumerable<SyntaxNode> Descendants(this SyntaxNode root)
    {
        var pending = new Stack<SyntaxNode>([root]);
        while (pending.TryPop(out var node))
        {
            yield return node;
            foreach (var child in node.Children().Reverse())
            {
                pending.Push(child);
            }
        }
    }

    public static IEnumerable<SyntaxNode> Children(this SyntaxNode node) =>
        Parts(node)
            .Concat(node.Expressions().SelectMany(expr => expr.Nodes()).OfType<SubquerySyntax>().Select(item => item.Query));

    /// <summary>The expressions that stand in the node itself.</summary>
    public static IEnumerable<Expr> Expressions(this SyntaxNode node) => (node switch
    {
        SelectSyntax select =>
        [
            .. select.Items.SelectMany(Expressions), .. select.DistinctOn, select.Where, select.Having, select.Qualify,
            .. (select.GroupBy?.Items ?? []).SelectMany(Expressions),
            .. select.Windows.SelectMany(window => (Make.CountRows with { Over = window.Spec }).Children()),
        ],
        ValueItemSyntax item => [item.Value],
        StarSyntax star => star.Replace.Map(item => item.Value),
        GroupKeysSyntax group => group.Keys,
        RollupSyntax rollup => rollup.Items.SelectMany(Expressions),
        CubeSyntax cube => cube.Items.SelectMany(Expressions),
        GroupingSetsSyntax sets => sets.Items.SelectMany(Expressions),
        OrderedSyntax ordered => [.. ordered.OrderBy.Map(key => key.Value), ordered.Limit?.Count, ordered.Limit?.Offset],
        ValuesSyntax values => values.Rows.SelectMany(row => row),
        JoinSyntax join => [join.On],
        FunctionTableSyntax function => [function.Call],
        _ => Enumerable.Empty<Expr?>(),
    }).OfType<Expr>();

    private static IEnumerable<SyntaxNode> Parts(SyntaxNode node) => node switch
    {
        BlockSyntax block => [block.Query],
        WithSyntax with => [.. with.Ctes.Map(cte => cte.Query), with.Body],
        OrderedSyntax ordered => [ordered.Body],
        SetOperationSyntax set => [set.Left, set.Right],
        SelectSyntax select => select.From,
        JoinSyntax join => [join.Left, join.Right],
        DerivedTableSyntax derived => [derived.Query],
        AliasedJoinSyntax aliased => [aliased.Join],
        _ => [],
    };
}
