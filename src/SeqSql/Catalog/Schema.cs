using SeqSql.Dialects;

namespace SeqSql.Catalog;

/// <summary>The tables declared so far.</summary>
internal sealed class Schema(Dialect dialect)
{
    private readonly Dictionary<string, List<TableDefinition>> byLastName = [];

    public IEnumerable<TableDefinition> Tables => byLastName.Values.SelectMany(tables => tables);

    public void Declare(TableDefinition table)
    {
        var key = dialect.Key(table.Name.Last);
        byLastName[key] = [.. byLastName.GetValueOrDefault(key, []).Where(other => !SameName(other.Name, table.Name)), table];
    }

    /// <summary>The declarations that a name may mean: the exact one, or else all that differ only by a schema left out.</summary>
    public Seq<TableDefinition> Find(QualifiedName name)
    {
        var tables = byLastName.GetValueOrDefault(dialect.Key(name.Last), []).Where(table => SameTail(table.Name, name)).ToSeq();
        var exact = tables.Keep(table => SameName(table.Name, name));
        return exact.IsEmpty ? tables : exact;
    }

    private bool SameName(QualifiedName left, QualifiedName right) => left.Parts.Count == right.Parts.Count && SameTail(left, right);

    private bool SameTail(QualifiedName left, QualifiedName right) =>
        left.Parts.Reverse().Zip(right.Parts.Reverse()).All(pair => dialect.SameName(pair.First, pair.Second));
}
