using SeqSql.Dialects;
using SeqSql.Scalars;
using SeqSql.Syntax;

namespace SeqSql.Rendering;

/// <summary>Shows a syntax tree as an indented outline, for people.</summary>
internal static class SyntaxText
{
    public static string Of(SyntaxNode root, Dialect dialect) => Of(root, dialect, depth: 0);

    private static string Of(SyntaxNode node, Dialect dialect, int depth)
    {
        var writer = new ScalarWriter(dialect, _ => "…");
        string Show(Expr expr) =>
            string.Join(' ', Layout.Finish(writer.Write(expr), "\n").Split('\n', StringSplitOptions.TrimEntries));
        var details = node switch
        {
            WithSyntax with => with.Ctes.Map(cte => cte.Name).ToString(),
            SetOperationSyntax set => set.Operator + (set.All ? " all" : ""),
            NamedTableSyntax table => table.Name.ToString(),
            JoinSyntax join => join.Kind + (join.On is null ? "" : " on " + Show(join.On)),
            _ => string.Join("; ", node.Expressions().Select(Show)),
        };
        var time = (node as AliasedTableSyntax)?.Time switch
        {
            ColumnPairSyntax pair => $" with time ({pair.Begin}, {pair.End})",
            RangeColumnSyntax range => $" with time ({range.Column})",
            WithoutTimeSyntax => " without time",
            _ => "",
        };
        var line = $"{new string(' ', depth * 2)}{node.GetType().Name.Replace("Syntax", "")} {details}".TrimEnd() + time;
        return line + "\n" + string.Concat(node.Children().Select(child => Of(child, dialect, depth + 1)));
    }
}
