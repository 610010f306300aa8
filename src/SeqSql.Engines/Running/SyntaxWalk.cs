using SeqSql.Dialects;
using SeqSql.Scalars;
using SeqSql.Syntax;

namespace SeqSql.Engines.Running;

/// <summary>Where a node stands.</summary>
/// <param name="Block">The nearest block around it.</param>
internal sealed record Scope(BlockSyntax Block)
{
    public Seq<(CteSyntax Cte, bool IsRecursive)> Ctes { get; init; }

    /// <summary>Under a time clause, where SQL is ordinary and runs once.</summary>
    public bool IsOrdinary { get; init; }

    public SelectSyntax? Select { get; init; }

    public bool HasCte(QualifiedName name, Dialect dialect) =>
        name.Parts.Count == 1 && Ctes.Any(visible => dialect.SameName(visible.Cte.Name, name.Last));
}

/// <summary>Visits the queries, tables and expressions of a block, parents first.</summary>
internal static class SyntaxWalk
{
    public static Seq<(T Node, Scope Scope)> All<T>(BlockSyntax block)
    {
        var found = new List<(T, Scope)>();
        var pending = new Stack<(object Node, Scope Scope)>([(block, new Scope(block))]);
        while (pending.TryPop(out var visit))
        {
            if (visit.Node is T wanted)
            {
                found.Add((wanted, visit.Scope));
            }

            foreach (var child in Children(visit.Node, visit.Scope).Reverse())
            {
                pending.Push(child);
            }
        }

        return [.. found];
    }

    private static IEnumerable<(object Node, Scope Scope)> Children(object node, Scope scope)
    {
        if (node is WithSyntax with)
        {
            Scope Seeing(int count) =>
                scope with { Ctes = [.. scope.Ctes, .. with.Ctes.Take(count).Select(cte => (cte, with.IsRecursive))] };
            return with.Ctes.Select((cte, at) => ((object)cte.Query, Seeing(with.IsRecursive ? with.Ctes.Count : at)))
                .Append((with.Body, Seeing(with.Ctes.Count)));
        }

        var inner = node switch
        {
            BlockSyntax block => scope with { Block = block, IsOrdinary = false },
            AliasedTableSyntax { Time: not null } => scope with { IsOrdinary = true },
            SelectSyntax select => scope with { Select = select },
            _ => scope,
        };
        return Parts(node).OfType<object>().Select(part => (part, inner));
    }

    private static IEnumerable<object?> Parts(object node) => node switch
    {
        BlockSyntax block => [block.Query],
        OrderedSyntax ordered =>
            [ordered.Body, .. ordered.OrderBy.Select(key => key.Value), ordered.Limit?.Count, ordered.Limit?.Offset],
        SetOperationSyntax operation => [operation.Left, operation.Right],
        ValuesSyntax values => values.Rows.SelectMany(row => row),
        SelectSyntax select =>
        [
            .. select.DistinctOn, .. select.Items, .. select.From, select.Where, .. select.GroupBy?.Items ?? [], select.Having,
            select.Qualify,
            .. select.Windows.SelectMany(window => window.Spec.PartitionBy.Concat(window.Spec.OrderBy.Select(key => key.Value))),
        ],
        ValueItemSyntax item => [item.Value],
        StarSyntax star => star.Replace,
        GroupKeysSyntax keys => keys.Keys,
        RollupSyntax rollup => rollup.Items,
        CubeSyntax cube => cube.Items,
        GroupingSetsSyntax sets => sets.Items,
        JoinSyntax join => [join.Left, join.Right, join.On],
        DerivedTableSyntax derived => [derived.Query],
        FunctionTableSyntax function => [function.Call],
        AliasedJoinSyntax aliased => [aliased.Join],
        SubquerySyntax subquery => [.. subquery.Operands, subquery.Query],
        Expr expression => expression.Children(),
        _ => [],
    };
}
