namespace SeqSql.Tests;

/// <summary>Shows every field of a diagnostic, with a caret under its span.</summary>
internal static class DiagnosticText
{
    public static string Of(IEnumerable<Diagnostic> diagnostics) => string.Concat(diagnostics.Select(Of));

    private static string Of(Diagnostic diagnostic)
    {
        var before = diagnostic.File.Text[..diagnostic.Start].Split('\n');
        var line = diagnostic.File.Text.Split('\n')[before.Length - 1];
        var column = before[^1].Length;
        var carets = new string('^', Math.Max(1, Math.Min(diagnostic.Length, line.Length - column)));
        var severity = diagnostic.Severity == Severity.Error ? "error" : "warning";
        return $"""
            {diagnostic.File.Path}:{before.Length}:{column + 1}: {severity} {diagnostic.Code}: {diagnostic.Message}
              {line}
              {new string(' ', column)}{carets}
              hint: {diagnostic.Hint}

            """;
    }
}
