namespace SeqSql.Scalars;

/// <summary>
/// A scalar expression. All stages share these nodes and add their own leaves: names in the syntax tree, column ids in the
/// algebra, chosen names in the SQL tree. Equality is structural and ignores the position.
/// </summary>
internal abstract record Expr
{
    public TextSpan At { get; init; }

    public IReadOnlyList<Expr> Children()
    {
        var children = new List<Expr>();
        MapChildren(child =>
        {
            children.Add(child);
            return child;
        });
        return children;
    }

    public virtual Expr MapChildren(Func<Expr, Expr> map) => this;

    /// <summary>This node and all below it, parents first. The queries inside subqueries are not entered.</summary>
    public IEnumerable<Expr> Nodes()
    {
        var pending = new Stack<Expr>([this]);
        while (pending.TryPop(out var node))
        {
            yield return node;
            foreach (var child in node.Children().Reverse())
            {
                pending.Push(child);
            }
        }
    }

    /// <summary>Replaces the topmost nodes for which the function has an answer.</summary>
    public Expr Replace(Func<Expr, Expr?> replacement) => replacement(this) ?? MapChildren(child => child.Replace(replacement));

    public virtual bool Equals(Expr? other) => other is not null && EqualityContract == other.EqualityContract;

    public override int GetHashCode() => EqualityContract.GetHashCode();
}
