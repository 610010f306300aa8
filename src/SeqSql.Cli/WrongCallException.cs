namespace SeqSql.Cli;

/// <summary>Ends the command with one message and <see cref="ExitCode.WrongCall"/>.</summary>
internal sealed class WrongCallException(string message, string hint = "") : Exception(message)
{
    public string Hint => hint;
}
