using SeqSql.Dialects;
using SeqSql.Scalars;

namespace SeqSql.Algebra;

/// <summary>Collects expressions that an earlier operator is to compute, each once.</summary>
internal sealed class Precomputed(Dialect dialect)
{
    private readonly OrderedDictionary<Expr, Column> columns = [];

    public Seq<Definition> Definitions => [.. columns.Select(pair => new Definition(pair.Value, pair.Key))];

    /// <summary>A new column for the value. One that only copies a column keeps that name.</summary>
    public Column Add(Expr value, string name) =>
        Add(value, () => value is ColumnRef reference ? reference.Column.Copy() : Column.Generated(name, dialect.TypeOf(value)));

    public Column Add(Expr value, Func<Column> create)
    {
        if (!columns.TryGetValue(value, out var column))
        {
            columns[value] = column = create();
        }

        return column;
    }
}
