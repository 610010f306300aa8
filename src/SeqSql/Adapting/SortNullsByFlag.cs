using SeqSql.Algebra;
using SeqSql.Analysis;
using SeqSql.Dialects;
using SeqSql.Scalars;

namespace SeqSql.Adapting;

/// <summary>
/// Before: <c>ORDER BY x NULLS LAST</c>. After: <c>ORDER BY CASE WHEN x IS NULL THEN 1 ELSE 0 END, x</c>, or just <c>x</c>
/// where the engine puts NULLs there anyway.
/// </summary>
internal static class SortNullsByFlag
{
    public static Rel Apply(Rel root, Dialect dialect)
    {
        Seq<SortKey> Keys(Seq<SortKey> keys, Rel rows) => [.. keys.SelectMany(key => Key(key, rows, dialect))];
        return root
            .SubstitutingScalars((node, rows) => node is not Call call ? null : call with
            {
                // These skip the NULLs of their key, and take no other.
                OrderBy = call is { Function: "percentile_cont" or "percentile_disc" }
                    or { Function: "string_agg", IsDistinct: true }
                    ? call.OrderBy.Map(key => key with { NullsFirst = null })
                    : Keys(call.OrderBy, rows),
                Over = call.Over is null ? null : call.Over with { OrderBy = Keys(call.Over.OrderBy, rows) },
            })
            .Substituting(rel => rel is Limit limit ? limit with { OrderBy = Keys(limit.OrderBy, limit.Input) } : null);
    }

    private static Seq<SortKey> Key(SortKey key, Rel rows, Dialect dialect)
    {
        var (plain, firstByDefault) = (key with { NullsFirst = null }, dialect.Has(Capability.NullsSortLow) != key.IsDescending);
        return key.NullsFirst is not { } first || first == firstByDefault || !key.Value.MayBeNull(rows)
            ? [plain]
            : [new SortKey(Make.Flag(Make.IsNull(key.Value)), IsDescending: first), plain];
    }
}
