using SeqSql.Algebra;
using SeqSql.Blocks;
using SeqSql.Diagnostics;
using SeqSql.Dialects;
using SeqSql.Scalars;
using SeqSql.Syntax;

namespace SeqSql.Binding;

/// <summary>What the binders of one block share. They note a fault and go on, so that one run reports all.</summary>
/// <param name="lowerNested">Compiles a block that stands inside a query run as ordinary SQL.</param>
internal sealed class BindingSession(BlockContext context, Func<BlockSyntax, BlockPlan?> lowerNested)
{
    public BlockContext Context => context;

    public Dialect Dialect => context.Dialect;

    public List<RefusalException> Faults { get; } = [];

    /// <summary>Every period that was read, with the types of its bounds.</summary>
    public List<(ReadPeriod Read, Seq<SqlType?> Types, TextSpan At)> Periods { get; } = [];

    /// <summary>The instant, under <c>AS OF</c>.</summary>
    public Bound? AsOf { get; set; }

    /// <summary>A nested block reported faults of its own.</summary>
    public bool NestedFailed { get; private set; }

    /// <returns>A value to go on with.</returns>
    public Expr Report(Code code, TextSpan at, string message, string hint)
    {
        Faults.Add(new RefusalException(code, at, message, hint));
        return Make.Null;
    }

    /// <summary>Such a fault was noted, so that one which follows from it need not be.</summary>
    public bool HasReported(Code code) => Faults.Any(fault => fault.Code == code);

    public bool Same(Identifier left, Identifier right) => Dialect.SameName(left, right);

    public BlockPlan? LowerNested(BlockSyntax block)
    {
        var plan = lowerNested(block);
        NestedFailed |= plan is null;
        return plan;
    }

    public static string DidYouMean(Identifier name, IEnumerable<Identifier> known, string otherwise)
    {
        var names = known.ToList();
        return Spelling.Closest(name.Text, names.Select(item => item.Text)) is { } closest
            ? $"Did you mean {names.First(item => item.Text == closest)}?"
            : otherwise;
    }
}

/// <summary>The names that a query can see.</summary>
/// <param name="Scope">The enclosing query, for correlated names.</param>
/// <param name="Ctes">Innermost first.</param>
/// <param name="IsPlain">The query runs as ordinary SQL: no table has a period.</param>
internal sealed record Surroundings(Scope? Scope, Seq<Cte> Ctes, bool IsPlain);

/// <param name="Rel">Has the columns, and those that only the order needs.</param>
internal sealed record BoundQuery(Rel Rel, Seq<Column> Columns)
{
    /// <summary>Sorts by columns of the plan.</summary>
    public Seq<SortKey> OrderBy { get; init; }

    /// <summary>A fault left the columns unknown, so no further fault is reported about them.</summary>
    public bool IsBroken { get; init; }

    public static BoundQuery Broken => new(Values.OneRow, []) { IsBroken = true };

    public Rel Rows => Rel.Only(Columns);

    /// <summary>As a set operand, in which a bare NULL, string or parameter takes its type from the other operands.</summary>
    public Branch AsBranch() => new(Rows, Columns.Map(column =>
        (Rel as Project)?.Definitions.First(item => item.Column == column).Value
            is (Literal { Kind: LiteralKind.Null or LiteralKind.String } or Parameter) and var untyped
            ? untyped
            : column));
}
