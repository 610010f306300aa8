using SeqSql.Scalars;
using SeqSql.Syntax;

namespace SeqSql.Tests.Parsing;

/// <summary>Writes a syntax tree on one line, with every node in parentheses and all that it holds.</summary>
internal static class Outline
{
    public static string Of(object? node) => node switch
    {
        null => "",
        Expr value => Value(value),
        QuerySyntax query => Query(query),
        AliasedTableSyntax table => Words(
            If(table.IsLateral, "lateral"), Source(table), Tag("as", table.Alias), table.ColumnAliases, table.Time),
        JoinSyntax join => Node(
            join.Kind, If(join.IsNatural, "natural"), join.Left, "|", join.Right, Tag("on", join.On), join.Using),
        ColumnPairSyntax pair => Node("time", pair.Begin, pair.End, If(pair.IsInclusive, "inclusive"), pair.Unit),
        RangeColumnSyntax range => Node("range", range.Column, range.Type),
        WithoutTimeSyntax => "timeless",
        CteSyntax cte => Words(cte.Name, cte.Columns, cte.Query),
        ValueItemSyntax item => Words(item.Value, Tag("as", item.Alias)),
        StarSyntax star => Words($"{star.Table}*", Tag("exclude", star.Exclude), Tag("replace", star.Replace)),
        GroupBySyntax group => Words(If(group.IsAll, "all"), If(group.IsDistinct, "distinct"), group.Items),
        GroupKeysSyntax keys => Node("keys", keys.Keys),
        RollupSyntax rollup => Node("rollup", rollup.Items),
        CubeSyntax cube => Node("cube", cube.Items),
        GroupingSetsSyntax sets => Node("sets", sets.Items),
        NamedWindowSyntax named => Words(named.Name, named.Spec),
        WindowSpec spec => Node("over", spec.Base, Tag("partition", spec.PartitionBy), Tag("order", spec.OrderBy), spec.Frame),
        Frame frame => Words(frame.Unit, frame.Start.Offset, frame.Start.Words, frame.End.Offset, frame.End.Words, frame.Exclude),
        SortKey key => Words(
            key.Value, If(key.IsDescending, "desc"), key.NullsFirst switch { true => "first", false => "last", _ => "" }),
        RowLimit limit => Words(
            Tag("limit", limit.Count), If(limit.IsPercent, "percent"), If(limit.WithTies, "ties"), Tag("offset", limit.Offset)),
        CaseArm arm => Words(arm.When, "->", arm.Then),
        System.Collections.IEnumerable list and not string
            => string.Join(", ", list.Cast<object>().Select(Of)) is { Length: > 0 } items ? $"[{items}]" : "",
        _ => node.ToString()!,
    };

    private static string Value(Expr value) => value switch
    {
        NameExpr name => name.Name.ToString(),
        Literal { Kind: LiteralKind.String } text => $"'{text.Value}'",
        Literal { Kind: LiteralKind.NationalString or LiteralKind.Verbatim } text => Node(text.Kind, text.Value),
        Literal literal => literal.Value,
        TypedLiteral typed => Node(typed.Type, $"'{typed.Value}'"),
        Parameter parameter => Node("parameter", parameter.Text),
        Keyword keyword => $"<{keyword.Text}>",
        Interval interval => Node("interval", interval.Amount, interval.Unit),
        Unary unary => Node(unary.Operator, unary.Operand),
        Binary binary => Node(binary.Left, binary.Operator, binary.Right),
        Logical logical => Node(logical.IsAnd ? "and" : "or", logical.Terms),
        Not not => Node("not", not.Operand),
        Cast cast => Node(cast.IsTry ? "try" : "cast", cast.Operand, cast.Type),
        Case choice => Node("case", choice.Operand, choice.Arms, choice.Else),
        Operation operation => Node(operation.Form, operation.Word, operation.Names, operation.Operands),
        SubquerySyntax { Operands.IsEmpty: true } subquery => Node(subquery.Kind, subquery.Query),
        SubquerySyntax subquery => Node(subquery.Operands, subquery.Operator, subquery.Kind, subquery.Query),
        Call call => Node(
            call.Name, If(call.IsStar, "*"), If(call.IsDistinct, "distinct"), call.Arguments,
            Tag(call.IsWithinGroup ? "within" : "order", call.OrderBy), If(call.IgnoresNulls, "ignoring"),
            Tag("filter", call.Filter), call.Over),
        _ => throw new ArgumentException($"No outline for {value}."),
    };

    private static string Query(QuerySyntax query) => query switch
    {
        BlockSyntax block => Node(
            "block", Tag("from", block.From), Tag("to", block.To), Tag("at", block.AsOf), block.Query, block.ResultPeriod),
        WithSyntax with => Node("with", If(with.IsRecursive, "recursive"), with.Ctes, with.Body),
        OrderedSyntax ordered => Node("ordered", ordered.Body, ordered.OrderBy, ordered.Limit),
        SetOperationSyntax set => Node(set.Left, set.Operator, If(set.All, "all"), set.Right),
        ValuesSyntax values => Node("values", values.Rows),
        SelectSyntax select => Node(
            "select", If(select.IsDistinct, "distinct"), Tag("on", select.DistinctOn), select.Items, Tag("from", select.From),
            Tag("where", select.Where), Tag("group", select.GroupBy), Tag("having", select.Having), Tag("window", select.Windows),
            Tag("qualify", select.Qualify)),
        _ => throw new ArgumentException($"No outline for {query}."),
    };

    private static string Source(AliasedTableSyntax table) => table switch
    {
        NamedTableSyntax named => Words(named.Name, If(named.VersionClause is not null, $"<{named.VersionClause}>")),
        DerivedTableSyntax derived => Of(derived.Query),
        FunctionTableSyntax function => Words(function.Call, If(function.WithOrdinality, "ordinality")),
        _ => Node("aliased", ((AliasedJoinSyntax)table).Join),
    };

    private static string If(bool condition, string word) => condition ? word : "";

    private static string Tag(string tag, object? node) => Of(node) is { Length: > 0 } text ? $"{tag} {text}" : "";

    private static string Words(params object?[] parts) => string.Join(' ', parts.Select(Of).Where(part => part.Length > 0));

    private static string Node(params object?[] parts) => $"({Words(parts)})";
}
