namespace SeqSql;

/// <summary>SQL text, and the name that diagnostics give it.</summary>
public sealed record SourceFile(string Path, string Text);
