using SeqSql.Algebra;
using SeqSql.Scalars;

namespace SeqSql.Optimizing;

/// <summary>
/// Before: <c>Aggregate(Split(x))</c>. After: <c>SweptAggregate(x)</c>, for counts, and sums and averages of exact numbers.
/// Such a total can take a value away again with no loss. A float's cannot, nor one whose scale varies from row to row.
/// </summary>
internal static class SweepAggregate
{
    public static Rel? Apply(Rel rel, RuleContext context) =>
        rel is Aggregate { Input: Split split } aggregate && context.Merging.Allows(aggregate.Keys)
        && aggregate.Calls.All(item => IsReversible((Call)item.Value, context))
            ? new SweptAggregate(split.Input, aggregate.Keys, aggregate.Calls)
            : null;

    private static bool IsReversible(Call call, RuleContext context) =>
        call.SkipsNulls()
        && !call.IsDistinct
        && (
            (call.IsCount() && call.Term() is not Operation { Form: Form.Row })
            || (
                call.Function is "sum" or "avg"
                && context.Dialect.SumType(context.Dialect.TypeOf(call.Term()))?.Family is { } family
                && (family == TypeFamily.Integer || context.Dialect.TypeOf(call.Term())!.Scale is not null)));
}
