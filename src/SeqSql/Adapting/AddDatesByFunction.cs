using System.Globalization;
using SeqSql.Algebra;
using SeqSql.Dialects;
using SeqSql.Scalars;

namespace SeqSql.Adapting;

/// <summary>
/// Before: <c>d + INTERVAL '2' MONTH</c>, <c>d - 1</c> and <c>d - e</c> over dates.
/// After: <c>dateadd(MONTH, 2, d)</c>, <c>dateadd(DAY, -1, d)</c> and <c>datediff(DAY, e, d)</c>.
/// </summary>
internal sealed class AddDatesByFunction(Dialect dialect)
{
    public static Rel Apply(Rel root, Dialect dialect) => root.SubstitutingScalars(new AddDatesByFunction(dialect).Replace);

    private static Expr Signed(string sign, Expr amount) => sign == "+" ? amount : new Unary("-", amount);

    // dateadd would drop a fraction.
    private static Expr? Amount(Interval interval) => interval.Amount is not Literal text ? interval.Amount
        : int.TryParse(text.Value, CultureInfo.InvariantCulture, out var whole) ? Make.Number(whole) : null;

    private Expr? Replace(Expr node, Rel rows) => node switch
    {
        Binary { Operator: "+" or "-", Right: Interval { Unit: { } word } interval } sum
            when DateUnits.Standard(word) is { } unit && Amount(interval) is { } amount =>
                Add(unit, Signed(sum.Operator, amount), sum.Left),
        Binary { Operator: "+" or "-", Right: Binary { Operator: "*", Right: Interval { Unit: { } word } interval } product } sum
            when DateUnits.Standard(word) is { } unit && Amount(interval) is { } amount
                && dialect.TypeOf(product.Left)?.Scale == 0 =>
            Add(unit, Signed(sum.Operator, Make.Times(product.Left, amount)), sum.Left),
        Binary { Operator: "-" } gap when IsDate(gap.Left) && IsDate(gap.Right) =>
            Make.Function("datediff", new Keyword("DAY"), gap.Right, gap.Left),
        Binary { Operator: "+" or "-" } sum when IsDate(sum.Left) && dialect.TypeOf(sum.Right)?.Family == TypeFamily.Integer =>
            Add("DAY", Signed(sum.Operator, sum.Right), sum.Left),
        Builtin { Primitive: Primitive.StepTime, Operands: [var time, var steps] } step
            when step.Word is not null || step.Type?.Family == TypeFamily.Date =>
            Add(step.Word ?? "DAY", steps, time),
        _ => null,
    };

    private bool IsDate(Expr value) => value is Call { Function: "dateadd", Arguments: [_, _, var time] }
        ? IsDate(time)
        : dialect.TypeOf(value)?.Family == TypeFamily.Date;

    private Call Add(string unit, Expr amount, Expr time)
    {
        var needsTimeOfDay = unit is not ("YEAR" or "QUARTER" or "MONTH" or "WEEK" or "DAY") && IsDate(time);
        return Make.Function("dateadd", new Keyword(unit), amount, needsTimeOfDay ? new Cast(time, SqlType.Timestamp) : time);
    }
}
