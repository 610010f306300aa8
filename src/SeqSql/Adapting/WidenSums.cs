using SeqSql.Algebra;
using SeqSql.Dialects;
using SeqSql.Scalars;

namespace SeqSql.Adapting;

/// <summary>
/// Before: <c>sum(sign)</c>. After: <c>sum(CAST(sign AS bigint))</c>, for the sums that the plans add. Those must not overflow
/// where the user's query does not. The user's own sums, which have a place in the source, keep their type.
/// </summary>
internal static class WidenSums
{
    public static Rel Apply(Rel root, Dialect dialect) => root.SubstitutingScalars((node, _) =>
        node is Call { Function: "sum", At.Length: 0, Arguments: [var term] } sum
        && dialect.TypeOf(term) is { Family: TypeFamily.Integer, Bytes: not 8 }
            ? sum with { Arguments = [new Cast(term, SqlType.BigInt)] }
            : null);
}
