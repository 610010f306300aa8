using SeqSql.Scalars;
using SeqSql.Syntax;

namespace SeqSql.Algebra;

/// <summary>
/// Reads a table, a table function or a query that runs as ordinary SQL. Columns have the names they have there.
/// </summary>
/// <param name="Table">The reference as it is to be written, but for the alias and a function's arguments.</param>
internal sealed record Scan(AliasedTableSyntax Table, Seq<Column> Columns) : Rel
{
    public Seq<Expr> Arguments { get; init; }

    public Seq<Column> NotNull { get; init; }

    /// <summary>Sets of columns on which no two rows agree at any instant.</summary>
    public Seq<Seq<Column>> Keys { get; init; }

    public override Rel MapExpressions(Func<Expr, Expr> map) => this with { Arguments = Arguments.Map(map) };

    protected override Seq<Column> DeriveOutput() => Columns;
}

internal sealed record Values(Seq<Column> Columns, Seq<Seq<Expr>> Rows) : Rel
{
    /// <summary>What a <c>SELECT</c> with no <c>FROM</c> reads.</summary>
    public static Values OneRow => new([], [[]]);

    public override Rel MapExpressions(Func<Expr, Expr> map) => this with { Rows = Rows.Map(row => row.Map(map)) };

    protected override Seq<Column> DeriveOutput() => Columns;
}

/// <summary>A plan that is written once and read in several places. It has no free columns.</summary>
internal sealed class SharedPlan(Rel body, Identifier name)
{
    public Rel Body => body;

    public Identifier Name => name;

    /// <summary>A reference with columns of its own.</summary>
    public Shared Read() => new(this, body.Output.Map(column => new SharedColumn(column.Copy(), column)));

    /// <summary>A reference that takes the place of the body, and so keeps its columns.</summary>
    public Shared ReadInPlace() => new(this, body.Output.Map(column => new SharedColumn(column, column)));
}

internal readonly record struct SharedColumn(Column Outer, Column Inner);

internal sealed record Shared(SharedPlan Plan, Seq<SharedColumn> Columns) : Rel
{
    /// <summary>The plan's columns as this reference calls them.</summary>
    public Dictionary<Column, Expr> Renaming => Columns.ToDictionary(column => column.Inner, column => (Expr)column.Outer);

    protected override Seq<Column> DeriveOutput() => Columns.Map(column => column.Outer);

    protected override bool DeriveIsTemporal() => Plan.Body.IsTemporal;
}

/// <summary>Ties a recursive CTE to the references in its step.</summary>
internal sealed class Recursion(Identifier name)
{
    public Identifier Name => name;
}

/// <summary>The rows that the last round of a recursion found.</summary>
internal sealed record RecursiveRef(Recursion Recursion, Seq<Column> Columns, bool HasPeriod) : Rel
{
    protected override Seq<Column> DeriveOutput() => Columns;

    protected override bool DeriveIsTemporal() => HasPeriod;
}
