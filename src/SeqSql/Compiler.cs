using SeqSql.Scripts;

namespace SeqSql;

/// <summary>Compiles the <c>SEQ VT</c> blocks of a script and leaves everything else as it is.</summary>
public static class Compiler
{
    /// <summary>Compiles one script. Faults in the SQL come back as diagnostics. Several threads may call this at once.</summary>
    /// <exception cref="InvalidOptionException">An option has a value that it cannot have.</exception>
    public static CompileResult Compile(SourceFile source, CompileOptions options) => CompileAll([source], options)[0];

    /// <summary>
    /// Compiles scripts that run in this order, so that each sees the tables and views of those before it. There is one
    /// result for each, and the first also holds the diagnostics of the schema files.
    /// </summary>
    /// <exception cref="InvalidOptionException">An option has a value that it cannot have.</exception>
    public static IReadOnlyList<CompileResult> CompileAll(IEnumerable<SourceFile> sources, CompileOptions options)
    {
        ArgumentNullException.ThrowIfNull(sources);
        ArgumentNullException.ThrowIfNull(options);
        return Compilation.OnLargeStack(() =>
        {
            var compilation = new Compilation(Settings.Of(options));
            return compilation.CompileAll([.. sources.Select(source => (source, false))])
                .Select((result, i) => i > 0
                    ? result
                    : result with { Diagnostics = [.. compilation.SchemaDiagnostics, .. result.Diagnostics] })
                .ToList();
        });
    }
}
