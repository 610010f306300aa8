using SeqSql.Algebra;
using SeqSql.Analysis;
using SeqSql.Dialects;
using SeqSql.Scalars;

namespace SeqSql.Lowering;

/// <summary>Counts and exact sums as running totals: a row adds its value at its begin, and takes it away at its end.</summary>
internal sealed class AggregateSweep(SweptAggregate aggregate, Dialect dialect)
{
    private static readonly Expr NotANumber = new Literal(LiteralKind.String, "NaN");

    private readonly Precomputed terms = new(dialect);
    private readonly Dictionary<(string Kind, Expr Term), Column> totals = [];
    private readonly List<(Column Total, Func<Expr, Expr> Amount)> running = [];

    public Encoded Lower(Periods rows, string topic)
    {
        var present = Total("row_count", Make.One, sign => sign);
        var values = aggregate.Calls.Map(call => new Definition(call.Column, Value((Call)call.Value)));
        var events = Events.Of(rows with { Rel = rows.Rel.Extend(terms.Definitions) }, keepsOpenEnds: false);
        var changes = running.ToSeq().Map(item => new Definition(Column.Generated(item.Total.Name.Text + "_change"), item.Amount(events.Sign)));
        var window = Windows.Running(aggregate.Keys, rows.ByTime(events.Time));
        var result = rows.Fresh();
        var swept = new Window(
            events.Changes(aggregate.Keys, changes, topic),
            [
                new(result.End, window.Call("lead", events.Time)),
                .. running.Zip(changes, (item, change) => new Definition(item.Total, window.Call("sum", change.Column))),
            ]);
        var step = swept.Compute([.. aggregate.Keys.Map(Definition.Keep), new(result.Begin, events.Time), .. swept.Calls.Map(item => Definition.Keep(item.Column))]);
        var groups = (result with { Rel = step.AsStep(topic + "_totals") }).Keeping(Make.Greater(present, Make.Zero));
        return groups with { Rel = groups.Rel.Extend(values) };
    }

    private Expr Value(Call call)
    {
        var isNullable = call.Term().MayBeNull(aggregate.Input);
        var term = call.Term() is ColumnRef or Literal ? call.Term() : terms.Add(call.Term(), call.Function + "_input");
        var word = term is ColumnRef reference ? Plans.Word(reference.Column.Name.Text) : call.Function;
        var count = isNullable
            ? Total(word + "_count", term, sign => Make.If(Make.IsNull(term), Make.Zero, sign))
            : totals[("count", Make.One)];
        if (call.IsCount())
        {
            return new Cast(count, dialect.CountType(call));
        }

        var type = dialect.TypeOf(call.Term())!;
        var (sumType, isDecimal) = (dialect.SumType(type)!, type.Family == TypeFamily.Decimal);
        var mayBeNan = isDecimal && dialect.Has(Capability.DecimalNan);
        var number = mayBeNan ? Make.Function("nullif", term, NotANumber) : isDecimal ? term : dialect.As(term, dialect.Has(Capability.WideSums) ? sumType : SqlType.BigInt);
        var isWide = dialect.Has(Capability.WideSums);
        Expr Signed(Expr sign) => isWide || !isDecimal ? Make.Times(sign, number) : Make.If(Make.Equal(sign, Make.One), number, new Unary("-", number));
        var sum = Total(word + "_sum", term, Signed, "sum");
        var value = call.Function == "avg"
            ? Averages.Of(sum, count, type)
            : (isWide && dialect.SumType(sumType) == sumType) || isDecimal ? (Expr)sum : new Cast(sum, sumType);
        value = Make.If(isNullable || call.Function == "avg" ? Make.Greater(count, Make.Zero) : Make.True, value);
        if (!mayBeNan)
        {
            return value;
        }

        // A NaN cannot be taken away again, so it is counted apart.
        var nans = Total(word + "_nans", term, sign => Make.If(Make.Equal(term, NotANumber), sign, Make.Zero), "nan");
        var isNan = new CaseArm(Make.Greater(nans, Make.Zero), NotANumber);
        return value is Case choice ? choice with { Arms = [isNan, .. choice.Arms] } : new Case(null, [isNan], value);
    }

    private Column Total(string name, Expr term, Func<Expr, Expr> amount, string kind = "count")
    {
        if (!totals.TryGetValue((kind, term), out var total))
        {
            totals[(kind, term)] = total = Column.Generated(name);
            running.Add((total, amount));
        }

        return total;
    }
}
