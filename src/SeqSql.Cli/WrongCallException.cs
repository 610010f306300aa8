using SeqSql.Diagnostics;
using SeqSql.Text;

namespace SeqSql.Cli;

/// <summary>Ends the command with one message and <see cref="ExitCode.WrongCall"/>.</summary>
internal sealed class WrongCallException(string message, string hint = "") : Exception(message)
{
    public string Hint => hint;

    public Code Code { get; init; } = Code.WrongCall;

    /// <summary>The file with the fault, where it has a place in one.</summary>
    public SourceFile File { get; init; } = new("", "");

    public TextSpan At { get; init; }
}
