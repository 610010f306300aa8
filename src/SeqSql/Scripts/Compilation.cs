using System.Runtime.ExceptionServices;
using SeqSql.Catalog;
using SeqSql.Diagnostics;

namespace SeqSql.Scripts;

/// <summary>Scripts that run one after another on one database, so that each sees what the earlier ones declared.</summary>
internal sealed class Compilation
{
    // The stages recurse over the query, and the parser's limits are set against this size. Only what is used is committed.
    private const int StackSize = 256 << 20;

    private readonly Settings settings;

    /// <summary>Reads the schema files.</summary>
    public Compilation(Settings settings)
    {
        this.settings = settings;
        Schema = settings.NewSchema();
        SchemaDiagnostics = [.. settings.Options.Schemas.SelectMany(file => Compile(file, Schema, isSchema: true).Diagnostics)];
    }

    public Schema Schema { get; }

    public Seq<Diagnostic> SchemaDiagnostics { get; }

    public bool SchemaHasFaults => SchemaDiagnostics.Any(diagnostic => diagnostic.Severity == Severity.Error);

    public static T OnLargeStack<T>(Func<T> work)
    {
        (T? result, ExceptionDispatchInfo? failure) = (default, null);
        var thread = new Thread(
            () =>
            {
                try
                {
                    result = work();
                }
                catch (Exception exception)
                {
                    failure = ExceptionDispatchInfo.Capture(exception);
                }
            },
            StackSize);
        thread.Start();
        thread.Join();
        failure?.Throw();
        return result!;
    }

    /// <param name="leavesNoTrace">Later scripts do not see what this one declares, as after an undo migration.</param>
    public CompileResult Compile(SourceFile file, bool leavesNoTrace = false) =>
        SchemaHasFaults ? new CompileResult(null, []) : Compile(file, leavesNoTrace ? Schema.Fork() : Schema, isSchema: false);

    private CompileResult Compile(SourceFile file, Schema schema, bool isSchema)
    {
        var diagnostics = new DiagnosticBag(file);
        string? sql = null;
        Placing.Guard.Run(diagnostics, default,
            () => (sql = new ScriptCompiler(diagnostics, schema, settings, isSchema).Compile()) is not null);
        return new CompileResult(sql, [.. diagnostics.InOrder]);
    }
}
