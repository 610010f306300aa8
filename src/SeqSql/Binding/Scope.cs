using SeqSql.Algebra;
using SeqSql.Dialects;
using SeqSql.Scalars;

namespace SeqSql.Binding;

/// <summary>The tables of one <c>SELECT</c> or join, and the calls that are computed over their rows.</summary>
internal sealed class Scope(Scope? parent, FromItem? from, Dialect dialect)
{
    public Scope? Parent => parent;

    public FromItem? From => from;

    public Seq<TableItem> Tables => from?.Tables ?? [];

    public Precomputed Aggregates { get; } = new(dialect);

    public Precomputed Groupings { get; } = new(dialect);

    public Precomputed Windows { get; } = new(dialect);

    public Precomputed SetCalls { get; } = new(dialect);

    public Dictionary<string, WindowSpec> NamedWindows { get; } = [];

    /// <summary>Unqualified names that were taken for this scope's, though an enclosing query may be meant.</summary>
    public Dictionary<Column, Identifier> Guesses { get; } = [];

    public bool IsCorrelated { get; set; }

    /// <summary>How often a name was found here.</summary>
    public int Reads { get; set; }

    /// <summary>This scope, then those around it.</summary>
    public IEnumerable<Scope> Outwards()
    {
        for (var scope = this; scope is not null; scope = scope.Parent)
        {
            yield return scope;
        }
    }

    public bool Owns(Column column) => from?.Owns(column) ?? false;
}
