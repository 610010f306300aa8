using SeqSql.Algebra;
using SeqSql.Analysis;
using SeqSql.Scalars;

namespace SeqSql.Adapting;

/// <summary>
/// Computes two chains of operators over one read of their common input. Each input row comes twice, tagged 1 and 2. One chain
/// works on the rows with its tag while the others ride along unchanged, in columns of their own; then the chains swap.
/// </summary>
internal sealed class TaggedRows
{
    private Seq<Column> riders;
    private Expr ownTag = Make.Number(2);

    /// <param name="first">A chain, as <see cref="PathTo"/> gives it.</param>
    public TaggedRows(List<Rel> first, List<Rel> second)
    {
        var (start, otherStart) = ((Shared)first[0], (Shared)second[0]);
        var inner = start.Columns.Concat(otherStart.Columns).Select(pair => pair.Inner).Distinct();
        var source = new Shared(start.Plan, [.. inner.Select(column => new SharedColumn(column.Copy(), column))]);
        Definition Read(Column column, SharedColumn pair) => new(column, source.Renaming[pair.Inner]);

        var waiting = start.Columns.Map(pair => Read(pair.Outer.Copy(), pair));
        Rel = source.OncePer("arms", Tag, 1, 2);
        Run(second, otherStart.Columns.Map(pair => Read(pair.Outer, pair)), waiting);

        var finished = second[^1].Output.Map(column => new Definition(column.Copy(), column));
        Second = second[^1].Output.Zip(finished).ToDictionary(pair => pair.First, pair => (Expr)pair.Second.Column);
        ownTag = Make.One;
        Run(first, [.. start.Output.Zip(waiting, (column, item) => new Definition(column, item.Column))], finished);
    }

    /// <summary>The rows of both chains. Those of the first have their values in that chain's own columns.</summary>
    public Rel Rel { get; private set; }

    /// <summary>Where the rows of the second chain have each of its columns.</summary>
    public Dictionary<Column, Expr> Second { get; }

    public Column Tag { get; } = Column.Generated("arm_tag", SqlType.Integer);

    public Expr IsFirst => Make.Equal(Tag, Make.One);

    private Expr IsOwn => Make.Equal(Tag, ownTag);

    private Expr IsRider => Make.Unequal(Tag, ownTag);

    private Seq<Definition> Carried => [Definition.Keep(Tag), .. riders.Map(Definition.Keep)];

    /// <summary>The operators from a reference to the plan up to the given one, if rows can ride through them all.</summary>
    public static List<Rel>? PathTo(SharedPlan plan, Rel rel)
    {
        var path = rel switch
        {
            Shared shared => shared.Plan == plan ? [] : null,
            Filter or Project or Step or Repeat or Distinct => PathTo(plan, ((UnaryRel)rel).Input),
            Window or Aggregate { Keys.IsEmpty: false }
                when !rel.Expressions.Any(call => call.MayFail() || call.Subqueries().Any()) =>
                PathTo(plan, ((UnaryRel)rel).Input),
            Join { Kind: JoinKind.Inner or JoinKind.Left, IsLateral: false } join
                when join.Unresolved.IsEmpty && join.Using.IsEmpty =>
                PathTo(plan, join.Left) ?? PathTo(plan, join.Right),
            _ => null,
        };
        path?.Add(rel);
        return path;
    }

    private void Run(List<Rel> chain, Seq<Definition> own, Seq<Definition> riding)
    {
        riders = riding.Map(item => item.Column);
        Rel = Rel.Compute([Definition.Keep(Tag), .. own, .. riding]);
        foreach (var (below, rel) in chain.Zip(chain.Skip(1)))
        {
            Rel = rel switch
            {
                Filter filter => Rel.Where(Make.Or(IsRider, Safe(filter.Condition))),
                Project project => new Project(Rel, [.. project.Definitions.Map(item => item.Map(Safe)), .. Carried]),
                Repeat repeat => new Repeat(Rel, Make.If(IsOwn, repeat.Times, Make.One), repeat.Ordinal),
                Window window => new Window(Rel, window.Calls.Map(item => item.Map(PerTag))),
                Aggregate aggregate => Group(aggregate.Keys, aggregate.Calls),
                Distinct => Group(rel.Output, []),
                Join join => Join(join, isLeft: join.Left == below),
                _ => rel.MapInputs(_ => Rel),
            };
        }
    }

    // What a rider holds in the chain's columns is junk, which nothing that can fail may see.
    private Expr Safe(Expr expr) =>
        expr.MayFail() || expr.Nodes().Any(node => node is Builtin { Primitive: Primitive.Pivot }) ? Make.If(IsOwn, expr) : expr;

    private Expr PerTag(Expr value) => value.Replace(node =>
        node is Call { Over: { } window } call
            ? call with { Over = window with { PartitionBy = [Tag, .. window.PartitionBy] } }
            : null);

    // Each rider gets a number, and so is a group of its own.
    private Rel Group(Seq<Column> keys, Seq<Definition> calls)
    {
        var number = Column.Generated("rider", SqlType.BigInt);
        Seq<Column> apart = [number, .. riders];
        var numbered = new Window(Rel, [new(number, Make.Function("row_number") with { Over = new WindowSpec([], []) })]);
        var masked = numbered.Extend(apart.Map(column => new Definition(column, Make.If(IsRider, column))));
        return new Aggregate(masked, [Tag, .. keys, .. apart], calls)
            .Only([Tag, .. keys, .. riders, .. calls.Map(item => item.Column)]);
    }

    private Rel Join(Join join, bool isLeft)
    {
        var mark = Column.Generated("partner", SqlType.Integer);
        var other = (isLeft ? join.Right : join.Left).Extend(new Definition(mark, ownTag)).AsStep(join.Topic() + "_partners");
        var condition = Make.And([Make.Equal(mark, Tag), .. join.Condition.Conjuncts().Map(Safe)]);
        var keepsOther = join.Kind == JoinKind.Left && !isLeft;
        var joined = new Join(keepsOther ? JoinKind.Full : JoinKind.Left, Rel, other, condition);
        var rows = join.Kind == JoinKind.Left && isLeft ? joined : joined.Where(Make.Or(IsRider, Make.IsNotNull(mark)));
        return rows.Compute([.. join.Output.Map(Definition.Keep), .. riders.Map(Definition.Keep),
            new(Tag, keepsOther ? Make.Function("coalesce", Tag, mark) : Tag)]);
    }
}
