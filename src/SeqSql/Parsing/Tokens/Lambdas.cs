namespace SeqSql.Parsing.Tokens;

internal static class Lambdas
{
    /// <summary>Whether this is one of DuckDB's functions in which <c>-&gt;</c> makes a lambda and reads no JSON.</summary>
    public static bool AreTakenBy(Token? function) => function?.Upper is "LIST_TRANSFORM" or "LIST_APPLY" or "LIST_FILTER"
        or "LIST_REDUCE" or "ARRAY_TRANSFORM" or "ARRAY_APPLY" or "ARRAY_FILTER" or "ARRAY_REDUCE"
        or "APPLY" or "FILTER" or "REDUCE";
}
