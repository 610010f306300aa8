using System.Text;

namespace SeqSql.Cli.Compiling;

/// <param name="HasMark">The source starts with a byte order mark.</param>
internal sealed record CompiledFile(SourceFile Source, bool HasMark, CompileResult Result)
{
    public byte[] Bytes() =>
        HasMark ? [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(Result.Sql!)] : Encoding.UTF8.GetBytes(Result.Sql!);
}
