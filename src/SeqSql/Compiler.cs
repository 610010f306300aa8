namespace SeqSql;

/// <summary>Compiles the <c>SEQ VT</c> blocks of a script and leaves everything else as it is.</summary>
public static class Compiler
{
    public static CompileResult Compile(SourceFile source, CompileOptions options) =>
        new(null, [new Diagnostic(Severity.Error, "SEQ4001", $"scripts are not compiled for {options.Dialect} yet", "", source, 0, 0)]);
}
