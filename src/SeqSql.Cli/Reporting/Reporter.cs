using SeqSql.Diagnostics;

namespace SeqSql.Cli.Reporting;

internal enum DiagnosticFormat
{
    Text,
    Json,
    Sarif,
    Github,
}

/// <param name="Diff">What <c>--check</c> found to differ.</param>
internal sealed record Finding(Diagnostic Diagnostic, string? Diff = null)
{
    /// <summary>False for a wrong call.</summary>
    public bool HasPlace => Diagnostic.File.Path != "";

    public string Level => Diagnostic.Severity == Severity.Error ? "error" : "warning";

    public (int Line, int Column) End => SourceLines.PositionOf(Diagnostic.File, Diagnostic.Start + Diagnostic.Length);

    /// <summary>For the forms that have only one field for text.</summary>
    public string WholeMessage =>
        string.Join('\n', new[] { Diagnostic.Message, Diagnostic.Hint, Diff }.Where(part => part is not (null or "")));
}

/// <summary>
/// Writes to standard error in the chosen form. JSON and SARIF are one document, so they wait for <see cref="Finish"/>.
/// </summary>
internal sealed class Reporter(TextWriter error, bool colour)
{
    private readonly List<Finding> findings = [];
    private DiagnosticFormat? format;
    private int written;

    public bool HasErrors => findings.Any(finding => finding.Diagnostic.Severity == Severity.Error);

    /// <summary>The first choice holds, as a flag's does over the configuration. Until then findings wait.</summary>
    public void Choose(DiagnosticFormat chosen)
    {
        format ??= chosen;
        WriteLines();
    }

    public void Add(
        Severity severity, Code code, SourceFile file, int start, int length, string message, string hint, string? diff = null) =>
        Add(new Diagnostic(severity, $"SEQ{(int)code}", message, hint, file, start, length), diff);

    public void Add(Diagnostic diagnostic, string? diff = null)
    {
        findings.Add(new Finding(diagnostic, diff));
        WriteLines();
    }

    /// <summary>A line for people, which the forms that are one document leave out.</summary>
    public void Note(string message)
    {
        if (format is DiagnosticFormat.Text or DiagnosticFormat.Github)
        {
            error.WriteLine($"note: {DiagnosticText.Printable(message)}");
        }
    }

    public void Finish()
    {
        Choose(DiagnosticFormat.Text);
        if (format is DiagnosticFormat.Json or DiagnosticFormat.Sarif)
        {
            error.WriteLine(format == DiagnosticFormat.Json ? JsonReports.Plain(findings) : JsonReports.Sarif(findings));
        }
    }

    private void WriteLines()
    {
        while (format is DiagnosticFormat.Text or DiagnosticFormat.Github && written < findings.Count)
        {
            var finding = findings[written++];
            error.WriteLine(format == DiagnosticFormat.Text ? AsText(finding) : AsAnnotation(finding));
        }
    }

    private string AsText(Finding finding)
    {
        var text = DiagnosticText.Format(finding.Diagnostic, colour);
        return finding.Diff is null
            ? text
            : string.Join('\n', [text, .. finding.Diff.Split('\n').Select(DiagnosticText.Printable)]);
    }

    private static string AsAnnotation(Finding finding)
    {
        static string Data(string text) => text.Replace("%", "%25").Replace("\r", "%0D").Replace("\n", "%0A");
        var (diagnostic, end) = (finding.Diagnostic, finding.End);
        var file = Data(diagnostic.File.Path.Replace(Path.DirectorySeparatorChar, '/')).Replace(":", "%3A").Replace(",", "%2C");

        // GitHub takes columns only within one line.
        var columns = end.Line == diagnostic.Line ? $"col={diagnostic.Column},endColumn={end.Column}" : $"endLine={end.Line}";
        var place = finding.HasPlace ? $"file={file},line={diagnostic.Line},{columns}," : "";
        return $"::{finding.Level} {place}title={diagnostic.Code}::{Data(finding.WholeMessage)}";
    }
}
