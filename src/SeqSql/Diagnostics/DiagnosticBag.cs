namespace SeqSql.Diagnostics;

/// <summary>Collects the diagnostics of one source file. A stage reports and carries on wherever it can.</summary>
internal sealed class DiagnosticBag(SourceFile file)
{
    private readonly List<Diagnostic> found = [];

    public SourceFile File => file;

    public int ErrorCount { get; private set; }

    public IEnumerable<Diagnostic> InOrder => found.Distinct().OrderBy(diagnostic => diagnostic.Start);

    public void Error(Code code, TextSpan at, string message, string hint)
    {
        ErrorCount++;
        Add(Severity.Error, code, at, message, hint);
    }

    public void Error(RefusalException refusal) => Error(refusal.Code, refusal.At, refusal.Message, refusal.Hint);

    public void Warning(Code code, TextSpan at, string message, string hint) => Add(Severity.Warning, code, at, message, hint);

    private void Add(Severity severity, Code code, TextSpan at, string message, string hint) =>
        found.Add(new Diagnostic(severity, $"SEQ{(int)code}", message, hint, file, at.Start, at.Length));
}
