namespace SeqSql;

/// <summary>A member of <see cref="CompileOptions"/> has a value that it cannot have.</summary>
public sealed class InvalidOptionException(string message, string hint) : ArgumentException(message)
{
    /// <summary>A sentence that says what to give instead.</summary>
    public string Hint => hint;
}
