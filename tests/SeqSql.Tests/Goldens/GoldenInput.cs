using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using SeqSql.Tests.Snapshots;

namespace SeqSql.Tests.Goldens;

/// <summary>An input file under tests/golden. Comments such as <c>-- schema: none</c> say how to compile it.</summary>
internal sealed class GoldenInput(string folder, string name)
{
    /// <summary>Every query has one verified output for each of these.</summary>
    public static IReadOnlyList<string> Dialects { get; } = ["pg", "duckdb", "mssql", "oracle", "teradata"];

    private readonly string text = Repository.Read($"tests/golden/{folder}/{name}.sql").Text;

    [ModuleInitializer]
    public static void ConfigureVerify()
    {
        VerifierSettings.UseUtf8NoBom();
        DiffEngine.DiffRunner.Disabled = true;
    }

    public string? Setting(string key) =>
        Regex.Match(text, $"^-- {key}: (.*)$", RegexOptions.Multiline) is { Success: true } line ? line.Groups[1].Value : null;

    /// <summary>The ways to compile it. A type with no equality, for one, can only be known from the schema.</summary>
    public IEnumerable<Variant> Variants => Variant.All.Where(variant => variant.WithSchema || Setting("schema") != "needed");

    public bool IsFor(string dialect) => Setting("only")?.Split(' ').Contains(dialect) ?? true;

    public Trial Trial(string dialect) => new(text, Dataset.Read("tests/golden/tables", dialect))
    {
        TimeFrom = Setting("time-from"),
        TimeTo = Setting("time-to"),
        Aggregates = Setting("aggregate")?.Split(' ') ?? [],
        Equivalent = Setting("same as"),
        ReadBack = Setting("read back"),
    };

    public CompileResult Compile(string dialect) => Compiler.Compile(
        new SourceFile($"{name}.sql", text),
        Trial(dialect).Options(dialect, new Variant(Setting("optimize") != "no", Setting("schema") != "none")));

    /// <summary>Compares with the file <c>NAME[.DIALECT].verified.EXTENSION</c> beside the input.</summary>
    public Task Matches(string output, string extension, string? dialect = null) => Verify(output, extension)
        .UseDirectory(Repository.PathOf($"tests/golden/{folder}"))
        .UseFileName(dialect is null ? name : $"{name}.{dialect}");
}
