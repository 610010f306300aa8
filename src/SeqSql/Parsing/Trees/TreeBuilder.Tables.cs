using Antlr4.Runtime;
using SeqSql.Diagnostics;
using SeqSql.Scalars;
using SeqSql.Syntax;
using static SeqSql.Parsing.Generated.SeqSqlParser;

namespace SeqSql.Parsing.Trees;

internal sealed partial class TreeBuilder
{
    private static readonly HashSet<string> TableHints =
    [
        .. ("FORCESCAN FORCESEEK HOLDLOCK INDEX NOEXPAND NOLOCK NOWAIT PAGLOCK READCOMMITTED READCOMMITTEDLOCK READPAST "
            + "READUNCOMMITTED REPEATABLEREAD ROWLOCK SERIALIZABLE SNAPSHOT SPATIAL_WINDOW_MAX_CELLS TABLOCK TABLOCKX UPDLOCK "
            + "XLOCK").Split(' '),
    ];

    private Seq<TableSyntax> From(FromClauseContext from) =>
        Chain(from, () => new List<TableSyntax>(), from.joinedTable(), (items, item, _) =>
        {
            items.Add(JoinedTable(item));
            return items;
        }).ToSeq();

    private TableSyntax JoinedTable(JoinedTableContext joined)
    {
        var parts = joined.children.Cast<ParserRuleContext>().ToArray();
        var awaitingCondition = new Stack<(TableSyntax Left, JoinOperatorContext Words)>();
        var links = Enumerable.Range(1, parts.Length - 1).Where(i => parts[i] is not TableContext).ToArray();
        var result = Chain(joined, () => Table((TableContext)parts[0], isApplied: false), links, (current, i, _) =>
        {
            if (parts[i] is JoinConditionContext condition)
            {
                return awaitingCondition.TryPop(out var join)
                    ? Join(join.Words, join.Left, current, condition)
                    : throw Malformed(
                        condition.Start.Span(),
                        $"no join takes this {condition.Start.Upper()}",
                        "Write JOIN before the table: a comma, CROSS JOIN, NATURAL JOIN and APPLY take no condition.");
            }

            var words = (JoinOperatorContext)parts[i];
            var right = Table((TableContext)parts[i + 1], isApplied: words.Start.Type is CROSS_APPLY or OUTER_APPLY);
            if (words.JOIN() is null || words.NATURAL() is not null)
            {
                return Join(words, current, right, null);
            }

            awaitingCondition.Push((current, words));
            return right;
        });
        return awaitingCondition.TryPop(out var bare)
            ? throw Malformed(bare.Words.Span(), "this join has no condition", "Add ON or USING, or write CROSS JOIN.")
            : result;
    }

    private JoinSyntax Join(JoinOperatorContext words, TableSyntax left, TableSyntax right, JoinConditionContext? condition)
    {
        var kind = words.SEMI() is not null ? JoinKind.Semi
            : words.ANTI() is not null ? JoinKind.Anti
            : (words.LEFT() ?? words.OUTER_APPLY()) is not null ? JoinKind.Left
            : words.RIGHT() is not null ? JoinKind.Right
            : words.FULL() is not null ? JoinKind.Full
            : JoinKind.Inner;
        return new JoinSyntax(kind, left, right)
        {
            On = Optional(condition?.expression()),
            Using = condition?.nameList().Identifiers() ?? [],
            IsNatural = words.NATURAL() is not null,
            At = new TextSpan(left.At.Start, (condition?.Span() ?? right.At).End),
        };
    }

    private TableSyntax Table(TableContext table, bool isApplied)
    {
        Limits.CheckNesting(0, table.Start.Span());
        foreach (var hints in table.tableHints())
        {
            Drop(hints);
        }

        var (alias, time) = (table.alias(), table.timeClause());
        var isLateral = isApplied || table.LATERAL() is not null;
        var source = TableSource(table.tableSource());
        if (alias is null && time is null && !isLateral && table.tableSource().joinedTable() is not null)
        {
            return source;
        }

        // Parentheses around one bare table or query change nothing.
        var item = source as AliasedTableSyntax;
        if (item is null || (item.Alias is not null && alias is not null))
        {
            item = new AliasedJoinSyntax(source);
        }

        if (time is not null && (item is AliasedJoinSyntax || item.Time is not null))
        {
            throw new RefusalException(
                Code.MisplacedTimeClause,
                time.Span(),
                $"{time.Start.Upper()} cannot stand here",
                "Write it once after each table inside the parentheses.");
        }

        return item is AliasedJoinSyntax && alias is null ? source : item with
        {
            Alias = alias?.name().Identifier() ?? item.Alias,
            ColumnAliases = alias?.nameList().Identifiers() ?? item.ColumnAliases,
            Time = time is null ? item.Time : TimeClause(time),
            IsLateral = isLateral || item.IsLateral,
            At = table.Span(),
        };
    }

    private void Drop(TableHintsContext hints)
    {
        if (hints.balanced() is { } list && !TableHints.Contains(list.GetChild(1).GetText().ToUpperInvariant()))
        {
            throw Malformed(hints.Span(), "expected TIME after WITH", "Name the period as `WITH TIME (begin, end)`.");
        }

        diagnostics.Warning(
            Code.TableHintDropped,
            hints.Span(),
            "the table hint is left out of the compiled SQL",
            "Remove it, and set the isolation level of the transaction if the hint was about locks.");
    }

    private static TimeClauseSyntax TimeClause(TimeClauseContext time) =>
        time.period() is { } period ? Period(period) : new WithoutTimeSyntax { At = time.Span() };

    private TableSyntax TableSource(TableSourceContext source) => source.GetChild(0) switch
    {
        QualifiedNameContext name when source.arguments() is { } arguments => new FunctionTableSyntax(
            Call(name.Name(), arguments) with { At = name.Span().Through(arguments) }, source.WITH_ORDINALITY() is not null),
        QualifiedNameContext name => new NamedTableSyntax(name.Name()) { VersionClause = source.version()?.SourceText() },
        SubqueryContext subquery => new DerivedTableSyntax(Subquery(subquery)),
        BlockBodyContext block => new DerivedTableSyntax(Block(block, null)),
        _ when source.joinedTable() is { } joined => JoinedTable(joined),
        _ => new NamedTableSyntax(new QualifiedName([source.Start.Identifier()])),
    };
}
