using System.Text;
using System.Text.RegularExpressions;
using SeqSql.Blocks;
using SeqSql.Diagnostics;
using SeqSql.Scripts.Placing;

namespace SeqSql.Scripts;

/// <summary>Decides which statement of a file becomes a view or a table, and under which name.</summary>
internal sealed partial class Emitter(QualifiedName? givenName, BlockContext context)
{
    private bool hasEmitted;

    public QualifiedName Name { get; } = givenName ?? NameOfFile(context.Diagnostics.File.Path);

    /// <summary>The statement is a query and nothing else.</summary>
    public static bool IsBare(ParsedStatement parsed, HostOutline host, ScriptRules rules)
    {
        var (top, segment) = host.Around(parsed.Blocks[0].Index).Last();
        if (segment is not { Change: null, Query: { } query })
        {
            return false;
        }

        var start = segment.QueryWith?.Start ?? query;
        var isAlone = start == 0 && host.Top.Count == 1;
        if (!isAlone && rules.OptionalSemicolons && !host.Tokens.Is(start - 1, "AS") && !host.Tokens.Is(start - 1, "FOR"))
        {
            throw new RefusalException(Code.CannotEmit, host.Tokens[top].At, "--emit needs this query to stand on its own",
                "End it, and the statement before it, with a semicolon.");
        }

        return isAlone;
    }

    public void Check(ParsedStatement parsed, HostOutline host)
    {
        var at = parsed.Blocks[0].Syntax.At;
        if (hasEmitted)
        {
            throw new RefusalException(Code.CannotEmit, at, $"this file's first query already becomes {Name}",
                "Give each query a file of its own, or write CREATE VIEW name AS in front of it.");
        }

        hasEmitted = true;
        if (Name.Parts.Any(part => part.Text == "" || Encoding.UTF8.GetByteCount(part.Text) > context.Dialect.MaxNameLength))
        {
            throw new RefusalException(Code.CannotEmit, at,
                $"a name on {context.Dialect.Name} has 1 to {context.Dialect.MaxNameLength} bytes, so {Name} cannot be one",
                "Rename the file, or pass --name.");
        }

        var ctes = host.Top[0].Withs.SelectMany(with => with.Ctes).ToList();
        var read = TableReferences.In(host.Tokens, parsed)
            .Where(name => !ctes.Any(cte => name.Parts is [var only] && context.Dialect.SameName(only, cte.Name)
                && host.Tokens[cte.End - 1].End <= name.At.Start));
        if (read.FirstOrDefault(name => context.Schema.Reaches(name, Name)) is { } same)
        {
            var way = context.Schema.SameTail(same, Name) ? "" : $" through {same}";
            throw new RefusalException(Code.CannotEmit, same.At, $"the query reads {Name}{way}, which --emit would replace",
                "Rename the file, or pass another name with --name.");
        }
    }

    /// <summary>Text that is no plain name becomes a quoted one.</summary>
    public static Identifier NameOf(string text) => new(text, IsQuoted: !PlainName().IsMatch(text));

    private static QualifiedName NameOfFile(string path) =>
        new([NameOf(FlywayPrefix().Replace(Path.GetFileNameWithoutExtension(path), ""))]);

    [GeneratedRegex(@"^([VUB][0-9]+([._][0-9]+)*|R)__")]
    private static partial Regex FlywayPrefix();

    [GeneratedRegex(@"^\p{L}[\p{L}0-9_]*\z")]
    private static partial Regex PlainName();
}
