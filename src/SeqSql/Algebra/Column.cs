using SeqSql.Scalars;

namespace SeqSql.Algebra;

/// <summary>A column of a plan, known by identity. Its name is only a wish until SQL is written, except in a scan.</summary>
internal sealed class Column(Identifier name, SqlType? type)
{
    private ColumnRef? reference;

    public Identifier Name => name;

    /// <summary>Null where unknown. A string with a collation of its own counts as unknown.</summary>
    public SqlType? Type => type;

    /// <summary>The name is ours, so it gives way to the user's.</summary>
    public bool IsGenerated { get; private init; }

    /// <summary>The column whose spelling this one holds. Rows that agree on both cannot be told apart by that column.</summary>
    public Column? SpellingOf { get; private init; }

    public static implicit operator Expr(Column column) => column.reference ??= new ColumnRef(column);

    public static Column Generated(string name, SqlType? type = null) => new(new Identifier(name), type) { IsGenerated = true };

    public Column Spelling() => new(new Identifier("spelling"), SqlType.String) { IsGenerated = true, SpellingOf = this };

    public Column Copy() => new(name, type) { IsGenerated = IsGenerated };

    public override string ToString() => name.ToString();
}

internal sealed record Definition(Column Column, Expr Value)
{
    public bool IsPassThrough => Value is ColumnRef reference && reference.Column == Column;

    public static Definition Keep(Column column) => new(column, column);

    public Definition Map(Func<Expr, Expr> map) =>
        map(Value) is var value && ReferenceEquals(value, Value) ? this : this with { Value = value };
}
