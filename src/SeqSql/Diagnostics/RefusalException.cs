namespace SeqSql.Diagnostics;

/// <summary>An error after which a stage cannot go on with the current block or statement.</summary>
internal sealed class RefusalException(Code code, TextSpan at, string message, string hint) : Exception(message)
{
    public Code Code => code;

    public TextSpan At => at;

    public string Hint => hint;
}
