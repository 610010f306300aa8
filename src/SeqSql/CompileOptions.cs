using SeqSql.Blocks;
using SeqSql.Syntax;

namespace SeqSql;

/// <param name="Dialect">The target: <c>pg</c>, <c>mssql</c>, <c>oracle</c>, <c>teradata</c> or <c>duckdb</c>.</param>
public sealed record CompileOptions(string Dialect)
{
    /// <summary>Scripts whose <c>CREATE TABLE</c> statements give columns, types, keys and periods.</summary>
    public IReadOnlyList<SourceFile> Schemas { get; init; } = [];

    /// <summary>Where time starts for blocks that do not say: an integer, an ISO date or timestamp, or a typed literal.</summary>
    public string? TimeFrom { get; init; }

    /// <summary>Where time ends for blocks that do not say.</summary>
    public string? TimeTo { get; init; }

    /// <summary>False emits the paper's rewriting literally.</summary>
    public bool Optimize { get; init; } = true;

    /// <summary>The names of the user's own aggregate functions.</summary>
    public IReadOnlyList<string> Aggregates { get; init; } = [];

    /// <summary>
    /// The periods of tables, by name. Each is what <c>WITH TIME</c> has in its parentheses, such as
    /// <c>valid_from, valid_to</c>, or null for a lookup table.
    /// </summary>
    public IReadOnlyDictionary<string, string?> Periods { get; init; } = new Dictionary<string, string?>();

    /// <summary>Periods for every declared table that has their columns and no period. The first that fits is taken.</summary>
    public IReadOnlyList<string> DefaultPeriods { get; init; } = [];

    /// <summary>Whether a bare query becomes a view or a table.</summary>
    public EmitKind Emit { get; init; }

    /// <summary>The name of that view or table. By default it is named after its file.</summary>
    public string? Name { get; init; }

    /// <summary>
    /// Lets a command prepare or watch the compilation of each block. One block may be compiled twice, in two forms.
    /// </summary>
    internal Func<BlockSyntax, BlockContext, CompiledBlock?> CompileBlock { get; init; } = BlockCompiler.Compile;
}
