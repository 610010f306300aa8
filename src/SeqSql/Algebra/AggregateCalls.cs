using SeqSql.Scalars;

namespace SeqSql.Algebra;

internal static class AggregateCalls
{
    public static bool IsCount(this Call call) => call.Name.Parts.Count == 1 && call.Function is "count" or "count_big";

    /// <summary>The call reads one value of each row, in any order, and skips NULLs.</summary>
    public static bool SkipsNulls(this Call call) =>
        call.Name.Parts.Count == 1 && Functions.SkipNulls.Contains(call.Function) && call.OrderBy.IsEmpty
        && (call.IsStar || call.Arguments.Count == 1);

    /// <summary>For a call that skips NULLs, the value that it reads: NULL where its filter drops the row.</summary>
    public static Expr Term(this Call call) => Make.If(call.Filter ?? Make.True, call.IsStar ? Make.One : call.Arguments[0]);

    public static Call WithTerm(this Call call, Expr term) => call with { Arguments = [term], IsStar = false, Filter = null };
}
