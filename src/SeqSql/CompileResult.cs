namespace SeqSql;

/// <param name="Sql">The compiled script, or null if a diagnostic is an error.</param>
public sealed record CompileResult(string? Sql, IReadOnlyList<Diagnostic> Diagnostics);
