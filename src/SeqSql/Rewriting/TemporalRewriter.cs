using SeqSql.Algebra;
using SeqSql.Analysis;
using SeqSql.Dialects;
using SeqSql.Scalars;

namespace SeqSql.Rewriting;

/// <summary>
/// The paper's REWR: an operator that looks at several rows gets a split below it, and every operator a coalesce above it.
/// A coalesce is left out where it could change a value, and where rows cannot be grouped yet.
/// </summary>
internal sealed class TemporalRewriter(Rel root, Dialect dialect)
{
    private readonly Merging merging = new(root, dialect);

    // Tables that share unqualified names must stay in one FROM.
    private readonly HashSet<Rel> inSpine = new(
        root.Operators().OfType<Join>().Where(join => !join.Unresolved.IsEmpty).SelectMany(Spine),
        ReferenceEqualityComparer.Instance);

    public static Rel Rewrite(Rel root, Dialect dialect)
    {
        var rewriter = new TemporalRewriter(root, dialect);
        var rewritten = root.Transform((rel, descend) => rel.IsTemporal ? rewriter.Rewrite(rel, descend(rel)) : descend(rel));
        return rewritten is Coalesce ? rewritten : new Coalesce(rewritten);
    }

    private static IEnumerable<Rel> Spine(Rel rel) => rel switch
    {
        Join { Unresolved.IsEmpty: true } or Filter or Project => [rel, .. rel.Inputs.SelectMany(Spine)],
        Join => [rel, .. rel.Inputs.SelectMany(input => input is Join { Unresolved.IsEmpty: false } ? [] : Spine(input))],
        _ => [rel],
    };

    private static bool HasUnresolved(Rel rel) =>
        rel is Join { Unresolved.IsEmpty: false } || (rel is Join or Filter or Project && rel.Inputs.Any(HasUnresolved));

    private Rel Rewrite(Rel original, Rel rel)
    {
        var result = rel switch
        {
            Aggregate { Calls.IsEmpty: true } aggregate => Distinct(aggregate.Input.Only(aggregate.Keys)),
            Aggregate aggregate => Aggregate(
                aggregate.Keys.IsEmpty ? Padding.Pad(aggregate, Branch.Of(Values.OneRow), dialect) : aggregate),
            Distinct distinct => Distinct(distinct.Input),
            SetOperation operation => Compare(operation),
            Window window => Window(window),
            Limit limit => limit with { Input = new Split(limit.Input, limit.PartitionBy) },
            Recursive { All: false } => Distinct(rel),
            Project { Input: Coalesce coalesce } project when project.Definitions.All(item => item.Value is ColumnRef) =>
                project with { Input = coalesce.Input },
            _ => rel,
        };
        result = result with { Label = rel.Label };
        var isLeftAlone = rel is Shared or RecursiveRef or Fence || inSpine.Contains(original) || HasUnresolved(original);
        isLeftAlone |= !dialect.Has(Capability.InnerWith) && rel.IsInRound();
        return isLeftAlone || !merging.Allows(rel.Output) ? result : new Coalesce(result);
    }

    private static Distinct Distinct(Rel input) => new(new Split(input, input.Output));

    private static Aggregate Aggregate(Aggregate aggregate) =>
        aggregate with
        {
            Input = new Split(aggregate.Input, aggregate.Keys),
        };

    private static CompareSides Compare(SetOperation operation)
    {
        var side = Column.Generated("side", SqlType.Integer);
        var branches = operation.Branches.Select(
            (branch, index) => branch with { Values = [.. branch.Values, Make.Number(index + 1)] });
        var both = new UnionAll([.. branches], [.. operation.Columns, side]);
        return new CompareSides(new Split(both, operation.Columns), operation.Operator, operation.All, side);
    }

    // One split for each way of partitioning, since a coarser one would cut far more pieces.
    private Rel Window(Window window)
    {
        var keys = new Precomputed(dialect);
        Column Key(Expr value) => value is ColumnRef reference ? reference.Column : keys.Add(value, "partition_key");
        var groups = window.Calls.GroupBy(item => ((Call)item.Value).Over!.PartitionBy.Map(Key)).ToList();
        return groups.Aggregate(window.Input.Extend(keys.Definitions), (input, group) =>
        {
            Expr OverKeys(Expr call) => (Call)call with { Over = ((Call)call).Over! with { PartitionBy = group.Key.AsValues() } };
            return new Window(new Split(input, [.. group.Key.Distinct()]), [.. group.Select(item => item.Map(OverKeys))]);
        }).Only(window.Output);
    }
}
