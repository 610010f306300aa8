using SeqSql.Algebra;
using SeqSql.Analysis;
using SeqSql.Diagnostics;
using SeqSql.Dialects;
using SeqSql.Scalars;

namespace SeqSql.Unnesting;

/// <summary>
/// Rewrites a correlated plan so that it answers for all rows of a domain at once. The domain is joined in as far down as the
/// correlation reaches, and its columns become keys of every group above.
/// </summary>
/// <param name="readers">For each outer column, its value given the columns of one reference to the domain.</param>
internal sealed class DomainPusher(SharedPlan domain, Dictionary<Column, Func<Seq<Column>, Expr>> readers, Dialect dialect)
{
    private readonly HashSet<Recursion> recursions = [];

    /// <returns>The plan with more columns, which say whose answer each row is.</returns>
    public (Rel Rel, Seq<Column> Keys) Push(Rel rel)
    {
        var needsDomain = IsCorrelated(rel) || ReadsRound(rel) || (rel.MayFail() && rel is not (Fence or Algebra.Recursive));
        if (!needsDomain || !rel.IsTemporal)
        {
            var read = domain.Read();
            return (read.CrossJoin(rel.ReplaceDeep(Reader(read.Output))), read.Output);
        }

        return rel switch
        {
            Scan or Values => Push(SubqueryJoins.Replace(rel, dialect)),
            UnaryRel unary => Unary(unary),
            Join join => Join(join),
            SetRel set => Set(set),
            RecursiveRef reference when NewKeys() is var keys => (
                reference with
                {
                    Columns = [.. reference.Columns, .. keys],
                },
                keys),
            _ => throw Refusal(),
        };
    }

    private static RefusalException Refusal() => new(
        Code.BadRecursion,
        default,
        "a correlated recursive CTE must read itself in a plain join of its step",
        "Move the recursive CTE out of the subquery, and join it.");

    private bool IsCorrelated(Rel rel) => rel.FreeColumns.Any(readers.ContainsKey);

    private bool ReadsRound(Rel rel) =>
        recursions.Count > 0 && rel.Operators().OfType<RecursiveRef>().Any(reference => recursions.Contains(reference.Recursion));

    private Seq<Column> NewKeys() => domain.Read().Output;

    private Func<Expr, Expr?> Reader(Seq<Column> keys) =>
        node => node is ColumnRef reference && readers.TryGetValue(reference.Column, out var read) ? read(keys) : null;

    private T Bind<T>(T rel, Seq<Column> keys)
        where T : Rel => (T)rel.MapExpressions(expr => expr.ReplaceDeep(Reader(keys)));

    private (Rel, Seq<Column>) Unary(UnaryRel rel)
    {
        var (input, keys) = Push(rel.Input);
        Expr PerKey(Expr call) =>
            (Call)call with
            {
                Over = ((Call)call).Over! with { PartitionBy = [.. keys.AsValues(), .. ((Call)call).Over!.PartitionBy] },
            };
        Rel result = Bind(rel with { Input = input }, keys) switch
        {
            Project project => project with { Definitions = [.. project.Definitions, .. keys.Map(Definition.Keep)] },
            Aggregate { Keys.IsEmpty: true } aggregate => Padding.Pad(
                aggregate with
                {
                    Keys = keys,
                },
                Branch.Of(domain.Read()),
                dialect),
            Aggregate aggregate => aggregate with { Keys = [.. keys, .. aggregate.Keys] },
            Window window => window with { Calls = window.Calls.Map(item => item.Map(PerKey)) },
            Limit limit => limit with { PartitionBy = [.. keys, .. limit.PartitionBy] },
            var other => other,
        };
        return (result, keys);
    }

    private (Rel, Seq<Column>) Join(Join join)
    {
        var prefersRight =
            ReadsRound(join.Right) || (!ReadsRound(join.Left) && !IsCorrelated(join.Left) && IsCorrelated(join.Right));
        if (join is { Kind: JoinKind.Inner, IsLateral: false, Using.IsEmpty: true } && prefersRight)
        {
            join = join with { Left = join.Right, Right = join.Left };
        }

        var (left, keys) = Push(join.Left);
        if (join.Kind != JoinKind.Full)
        {
            // A correlated right side is now lateral to the left, and has its own turn later.
            var right = ReadsRound(join.Right) ? throw Refusal() : join.Right.ReplaceDeep(Reader(keys));
            return (Bind(join with { Left = left, Right = right }, keys), keys);
        }

        var (other, otherKeys) = Push(join.Right);
        var same = keys.Zip(otherKeys, (mine, theirs) => Make.Primitive(Primitive.Same, mine, theirs));
        var full = join with { Left = left, Right = other, Condition = Make.And([.. same, Bind(join, keys).Condition]) };
        var merged = NewKeys();
        var either = merged.Select((key, index) => new Definition(key, Make.Function("coalesce", keys[index], otherKeys[index])));
        return (full.Compute([.. join.Output.Map(Definition.Keep), .. either]), merged);
    }

    private (Rel, Seq<Column>) Set(SetRel set)
    {
        if (set is Recursive recursive)
        {
            recursions.Add(recursive.Recursion);
        }

        var branches = set.Branches.Map(branch =>
        {
            var (input, keys) = Push(branch.Input);
            return new Branch(input, [.. branch.Values.Map(value => value.ReplaceDeep(Reader(keys))), .. keys.AsValues()]);
        });
        recursions.RemoveWhere(recursion => recursion == (set as Recursive)?.Recursion);
        var all = NewKeys();
        return (set with { Branches = branches, Columns = [.. set.Columns, .. all] }, all);
    }
}
