using SeqSql.Diagnostics;
using SeqSql.Parsing;
using SeqSql.Syntax;
using SeqSql.Text;

namespace SeqSql.Tests.Parsing;

internal sealed record Parsed(BlockSyntax? Block, IReadOnlyList<Diagnostic> Diagnostics)
{
    public static Parsed From(string text, int start = 0)
    {
        var file = new SourceFile("test.sql", text);
        var diagnostics = new DiagnosticBag(file);
        var block = BlockParser.Parse(file, new TextSpan(start, text.Length), diagnostics);
        return new Parsed(block, [.. diagnostics.InOrder]);
    }

    public static QuerySyntax Query(string query) => From($"SEQ VT ({query})").Tree().Query;

    /// <summary>Runs with the stack that the compiler gives itself.</summary>
    public static Parsed OnLargeStack(string text)
    {
        Parsed? parsed = null;
        var thread = new Thread(() => parsed = From(text), 256 * 1024 * 1024);
        thread.Start();
        thread.Join();
        return parsed!;
    }

    public BlockSyntax Tree()
    {
        Assert.Empty(Diagnostics.Select(diagnostic => $"{diagnostic.Start}: {diagnostic.Message}. {diagnostic.Hint}"));
        return Block!;
    }
}
