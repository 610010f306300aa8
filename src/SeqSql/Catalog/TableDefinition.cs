using SeqSql.Scalars;
using SeqSql.Syntax;

namespace SeqSql.Catalog;

/// <summary>A table or view whose columns are all known.</summary>
internal sealed record TableDefinition(QualifiedName Name, Seq<ColumnDefinition> Columns)
{
    public PeriodSyntax? Period { get; init; }

    public Seq<KeyDefinition> Keys { get; init; }
}

/// <param name="Type">Null where it is not known, as for some columns of a view.</param>
internal sealed record ColumnDefinition(Identifier Name, SqlType? Type, bool IsNullable = true)
{
    /// <summary>The column declares a collation, under which different strings may be equal.</summary>
    public bool HasCollation { get; init; }

    /// <summary>Left out of <c>*</c>.</summary>
    public bool IsHidden { get; init; }
}

/// <summary>A primary or unique key. Under <c>WITHOUT OVERLAPS</c> the columns are those before the period.</summary>
internal sealed record KeyDefinition(Seq<Identifier> Columns, bool IsPrimary, bool WithoutOverlaps = false);
