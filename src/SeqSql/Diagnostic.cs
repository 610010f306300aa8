namespace SeqSql;

public enum Severity
{
    Warning,
    Error,
}

/// <summary>A fault or a doubt about the characters from <paramref name="Start"/> on in a source file.</summary>
/// <param name="Code">A stable code such as <c>SEQ2001</c>.</param>
public sealed record Diagnostic(
    Severity Severity, string Code, string Message, string Hint, SourceFile File, int Start, int Length);
