using SeqSql.Scalars;
using SeqSql.Syntax;
using static SeqSql.Parsing.Generated.SeqSqlParser;

namespace SeqSql.Parsing.Trees;

internal sealed partial class TreeBuilder
{
    private static readonly HashSet<string> DateParts =
    [
        .. ("YEAR YY YYYY QUARTER QQ Q MONTH MM M DAYOFYEAR DY Y DAY DD D WEEK WK WW WEEKDAY DW W HOUR HH MINUTE MI N "
            + "SECOND SS S MILLISECOND MS MICROSECOND MCS NANOSECOND NS TZOFFSET TZ ISO_WEEK ISOWK ISOWW").Split(' '),
    ];

    private Expr Call(QualifiedName name, CallContext context)
    {
        var call = Call(name, context.arguments());
        if (context.ChildCount == 1 && IsBare(name, "ROW") && call is { IsStar: false, IsDistinct: false, OrderBy.IsEmpty: true })
        {
            return new Operation(Form.Row, call.Arguments);
        }

        if (context.orderBy() is { } within)
        {
            call = call.OrderBy.IsEmpty
                ? call with { OrderBy = SortKeys(within), IsWithinGroup = true }
                : throw Malformed(within.Span(), "the call has two orders", "Keep either WITHIN GROUP or the inner ORDER BY.");
        }

        return call with
        {
            Filter = Optional(context.filter),
            IgnoresNulls = call.IgnoresNulls || context.IGNORE_NULLS() is not null,
            Over = context.name() is { } named ? new WindowSpec([], []) { Base = named.Identifier() }
                : context.window() is { } window ? Window(window)
                : null,
        };
    }

    private Call Call(QualifiedName name, ArgumentsContext arguments)
    {
        var call = new Call(name, Values(arguments.argument()))
        {
            IsStar = arguments.STAR() is not null,
            IsDistinct = arguments.DISTINCT() is not null,
            OrderBy = SortKeys(arguments.orderBy()),
            IgnoresNulls = arguments.IGNORE_NULLS() is not null,
        };
        var takesDatePart = call.Function is "dateadd" or "datediff" or "datediff_big" or "datepart" or "datename" or "datetrunc"
            or "date_bucket";
        return takesDatePart && call.Arguments is [NameExpr { Name.Parts: [var word] } first, .. var rest]
            && word.Text.ToUpperInvariant() is var part && DateParts.Contains(part)
                ? call with { Arguments = [new Keyword(part) { At = first.At }, .. rest] }
                : call;
    }

    private WindowSpec Window(WindowContext window) =>
        new(Expressions(window.expressions()), SortKeys(window.orderBy()), window.frame() is { } frame ? Frame(frame) : null)
        {
            Base = window.name()?.Identifier(),
        };

    private Frame Frame(FrameContext frame)
    {
        var bounds = frame.frameBound()
            .Select(bound => new FrameBound(bound.Stop.Upper(), Optional(bound.expression()))).ToList();
        var exclusion = frame.FRAME_EXCLUSION()?.Symbol.Upper()["EXCLUDE ".Length..];
        return new Frame(frame.unit.Upper(), bounds[0], bounds.ElementAtOrDefault(1) ?? new FrameBound("CURRENT ROW"), exclusion);
    }

    private Expr SpecialCall(SpecialCallContext call) => call switch
    {
        CastCallContext cast => new Cast(Value(cast.expression()), cast.type().SqlType(), cast.Start.Upper() == "TRY_CAST"),
        ConvertCallContext convert => Convert(convert),
        ExtractCallContext extract => Extract(extract),
        PositionCallContext position => new Operation(Form.Position, Values(position.operation())),
        SubstringCallContext { from: null } prefix => new Operation(
            Form.Substring,
            [Value(prefix.value), One(prefix.Span()), .. Values(prefix.expression()[1..])]),
        SubstringCallContext substring => new Operation(Form.Substring, Values(substring.expression())),
        OverlayCallContext overlay => new Operation(Form.Overlay, Values(overlay.expression())),
        _ => Trim((TrimCallContext)call),
    };

    // With a style there is no CAST that says the same, so the call stays.
    private Expr Convert(ConvertCallContext convert) => Values(convert.expression()) switch
    {
        [var value] => new Cast(value, convert.type().SqlType(), convert.Start.Upper() == "TRY_CONVERT"),
        var arguments => new Call(
            new QualifiedName([convert.Start.Identifier()]),
            [new Keyword(convert.type().SqlType().Text.ToUpperInvariant()) { At = convert.type().Span() }, .. arguments]),
    };

    private Operation Extract(ExtractCallContext extract)
    {
        // The field is written out bare, so it must be a word even if it came in quotes.
        var field = (extract.name()?.Start ?? extract.STRING().Symbol).Identifier();
        return Leaves.IsPlainWord(field.Text)
            ? new Operation(Form.Extract, [Value(extract.expression())]) { Word = field.Text.ToUpperInvariant() }
            : throw Malformed(field.At, "this is no field of a date or time", "Name a field such as YEAR, MONTH or EPOCH.");
    }

    private Operation Trim(TrimCallContext trim) =>
        new(Form.Trim, Values(Enumerable.Reverse(trim.expression()))) { Word = trim.TRIM_SIDE()?.Symbol.Upper() ?? "BOTH" };
}
