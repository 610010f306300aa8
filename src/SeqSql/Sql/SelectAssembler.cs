using SeqSql.Dialects;
using SeqSql.Scalars;
using SeqSql.Syntax;

namespace SeqSql.Sql;

/// <summary>
/// Turns a finished layer into a query, without the qualifiers, aliases and repeated windows that it does not need.
/// </summary>
internal sealed class SelectAssembler(Dialect dialect)
{
    /// <param name="standsAlone">No enclosing query has columns that an unqualified name could mean.</param>
    public QuerySyntax Assemble(Layer layer, Seq<ValueItemSyntax> items, bool standsAlone, bool namesWindows)
    {
        Seq<Expr> all =
        [
            .. items.Map(item => item.Value),
            .. layer.Where,
            .. layer.Having,
            .. layer.OrderBy.Map(key => key.Value),
        ];
        var dropsQualifiers =
            standsAlone
            && (layer.From is [AliasedTableSyntax] || layer.Exposed is not null)
            && !layer
                .From.SelectMany(table => table.Descendants())
                .Any(node => node is JoinSyntax { On: not null } or DerivedTableSyntax { IsLateral: true })
            && !all.Concat(layer.From.SelectMany(table => table.Descendants()).SelectMany(node => node.Expressions()))
                .Any(expr => expr.HasSubquery);
        var keepsAlias = !dropsQualifiers || layer.From.SelectMany(Named).CountBy(name => name).Any(uses => uses.Value > 1);

        // Past WHERE, some engines take a bare name for a select alias before they take it for a column.
        var shadows = items.Keep(item => item.Alias is not null && !IsColumn(item.Value, item.Alias)).Map(item => item.Alias!);
        var ambiguous = Ambiguous(layer);
        Expr Tidy(Expr expr, bool seesAliases = false) => !dropsQualifiers ? expr : expr.Replace(node =>
        {
            if (node is not NameExpr { Name.Parts: [var table, var column] })
            {
                return null;
            }

            var needsQualifier = ambiguous.Contains(column.Text) || (seesAliases && shadows.Any(alias => alias.Is(column.Text)));
            keepsAlias |= needsQualifier;
            return needsQualifier ? node : new NameExpr(new([column]));
        });

        var orderBy = layer.OrderBy.Map(key => key.Map(value => ByName(value, items) ?? Tidy(value, seesAliases: true)));
        var select = new SelectSyntax(items.Map<SelectItemSyntax>(item => Item(Tidy(item.Value), item.Alias)))
        {
            IsDistinct = layer.IsDistinct,
            Where = layer.Where.Count == 0 ? null : Tidy(Make.And(layer.Where)),
            GroupBy = layer.GroupBy.IsEmpty
                ? null
                : new(layer.GroupBy.Map<GroupingSyntax>(key => new GroupKeysSyntax([Tidy(key)]))),
            Having = layer.Having.Count == 0 ? null : Tidy(Make.And(layer.Having), seesAliases: true),
        };
        var from = layer.From.Map(table => MapArguments(table, argument => Tidy(argument)));
        select = select with { From = from.Map(table => DropAlias(table, keepsAlias)) };
        select = namesWindows ? NameWindows(select) : select;
        return orderBy.IsEmpty && layer.Limit is null ? select : new OrderedSyntax(select, orderBy, layer.Limit);
    }

    // The names of the layer's tables, and those that several of its columns have.
    private static HashSet<string> Ambiguous(Layer layer)
    {
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        var repeated = (layer.Exposed ?? []).Keep(name => !seen.Add(name.Text));
        return new(layer.Aliases.Concat(repeated).Select(name => name.Text), StringComparer.OrdinalIgnoreCase);
    }

    private static bool IsColumn(Expr value, Identifier name) =>
        value is NameExpr column && column.Name.Last.Text == name.Text && column.Name.Last.IsQuoted == name.IsQuoted;

    private static ValueItemSyntax Item(Expr value, Identifier? name) =>
        new(value, name is null || IsColumn(value, name) ? null : name);

    private Expr? ByName(Expr key, Seq<ValueItemSyntax> items) =>
        !dialect.Has(Capability.AliasesWinInOrderBy) && items.Map(item => item.Value).IndexOf(key) is >= 0 and var index
            ? Make.Number(index + 1)
        : items.FirstOrDefault(item => item.Value == key)?.Alias is { } name
        && items.Count(item => item.Alias!.Is(name.Text)) == 1
            ? new NameExpr(new([name]))
        : null;

    private static IEnumerable<QualifiedName> Named(TableSyntax table) =>
        table.Descendants().OfType<NamedTableSyntax>().Select(named => named.Name);

    private static TableSyntax MapArguments(TableSyntax table, Func<Expr, Expr> map) => table switch
    {
        JoinSyntax join => join with { Left = MapArguments(join.Left, map), Right = MapArguments(join.Right, map) },
        FunctionTableSyntax function => function with { Call = (Call)function.Call.MapChildren(map) },
        _ => table,
    };

    private static TableSyntax DropAlias(TableSyntax table, bool isUsed) =>
        table switch
        {
            JoinSyntax join => join with { Left = DropAlias(join.Left, isUsed), Right = DropAlias(join.Right, isUsed) },
            NamedTableSyntax { ColumnAliases.IsEmpty: true } named
                when !isUsed || named.Name.Parts is [var name] && name == named.Alias => named with
                {
                    Alias = null,
                },
            _ => table,
        };

    private SelectSyntax NameWindows(SelectSyntax select)
    {
        var repeated = select
            .Items.SelectMany(item => item.Expressions())
            .SelectMany(value => value.Nodes())
            .Select(node => (node as Call)?.Over)
            .OfType<WindowSpec>()
            .GroupBy(window => window)
            .Where(uses => uses.Key.Frame is not null || (uses.Count() > 1 && uses.Key != new WindowSpec([], [])))
            .Select((uses, index) => new NamedWindowSyntax(new Identifier(index == 0 ? "w" : $"w{index + 1}"), uses.Key))
            .ToSeq();
        if (repeated.IsEmpty || !dialect.Has(Capability.NamedWindows))
        {
            return select;
        }

        Expr Name(Expr value) => value.Replace(node =>
            node is Call call && repeated.FirstOrDefault(window => window.Spec == call.Over) is { } named
                ? call with { Over = new WindowSpec([], []) { Base = named.Name } }
                : null);

        var items = select.Items.Map(item => item is ValueItemSyntax value ? value with { Value = Name(value.Value) } : item);
        return select with { Items = items, Windows = repeated };
    }
}
