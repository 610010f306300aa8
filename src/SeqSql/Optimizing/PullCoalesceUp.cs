using SeqSql.Algebra;

namespace SeqSql.Optimizing;

/// <summary>
/// Before: <c>Coalesce(op(Coalesce(x)))</c>. After: <c>Coalesce(op(x))</c>.
/// Every operator gives the same snapshots for any encoding of its input, so the coalesce at the top is the only one that the
/// result depends on (section 9 of the paper).
/// </summary>
internal static class PullCoalesceUp
{
    public static Rel? Apply(Rel rel, RuleContext context)
    {
        if (rel is Shared { Plan.Body: Coalesce body } shared)
        {
            context.Replacements.TryAdd(shared.Plan, new SharedPlan(body.Input, shared.Plan.Name));
            return shared with { Plan = context.Replacements[shared.Plan] };
        }

        return rel.Inputs.Any(input => input is Coalesce) ? rel.MapInputs(input => (input as Coalesce)?.Input ?? input) : null;
    }
}
