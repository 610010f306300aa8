using SeqSql.Diagnostics;

namespace SeqSql;

public enum Severity
{
    Warning,
    Error,
}

/// <summary>A fault or a doubt about the characters from <paramref name="Start"/> on in a source file.</summary>
/// <param name="Code">A stable code such as <c>SEQ2001</c>.</param>
public sealed record Diagnostic(
    Severity Severity, string Code, string Message, string Hint, SourceFile File, int Start, int Length)
{
    /// <summary>The line of the first character, from 1.</summary>
    public int Line => SourceLines.PositionOf(File, Start).Line;

    /// <summary>Its place in that line, from 1. A tab counts as one.</summary>
    public int Column => SourceLines.PositionOf(File, Start).Column;

    /// <summary><c>file:line:col: error SEQ1234: message</c>, then the source line, a caret span and the hint.</summary>
    public override string ToString() => DiagnosticText.Format(this, colour: false);
}
