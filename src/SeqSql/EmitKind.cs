namespace SeqSql;

/// <summary>What becomes of a statement that is only a query.</summary>
public enum EmitKind
{
    /// <summary>It stays a query.</summary>
    Query,

    /// <summary>It defines a view, which replaces any of that name.</summary>
    View,

    /// <summary>It fills a table, which replaces any of that name.</summary>
    Table,
}
