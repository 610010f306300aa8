using System.IO.Enumeration;
using System.Text;
using SeqSql.Cli.Files;
using SeqSql.Diagnostics;

namespace SeqSql.Cli.Compiling;

/// <summary>Brings the output files up to date, or checks that they are.</summary>
/// <param name="versionedPatterns">The names of versioned migrations, besides Flyway's.</param>
internal sealed class Outputs(Terminal terminal, string[] versionedPatterns)
{
    private readonly Dictionary<string, LockFile> locks = [];

    public bool OnlyCheck { get; init; }

    public bool Force { get; init; }

    public void Update(IReadOnlyList<(CompiledFile File, string Target)> files)
    {
        var changes = new List<(string Path, byte[] Content)>();
        foreach (var (file, target) in files)
        {
            if (ChangeOf(file, target) is { } content)
            {
                changes.Add((target, content));
            }
        }

        if (OnlyCheck || terminal.Reporter.HasErrors)
        {
            return;
        }

        // The locks go last: should the renaming stop halfway, none vouches for an output that is still the old one.
        changes.AddRange(locks.Values.Where(file => file.HasChanged).Select(file => (file.Path, file.Bytes())));
        using var writer = new AtomicWriter();
        changes.ForEach(change => writer.Stage(terminal.FullPath(change.Path), change.Path, change.Content));
        writer.Commit();
    }

    // Null where the output stays as it is.
    private byte[]? ChangeOf(CompiledFile file, string target)
    {
        var fullPath = terminal.FullPath(target);
        var exists = File.Exists(fullPath) && !AtomicWriter.IsDevice(fullPath);
        var record = LockFor(target);
        var (recorded, hash) = (record?.SourceOf(target), record is null ? null : LockFile.HashOf(file.Source));
        if (exists && !Force && recorded is not null && recorded == hash)
        {
            // It may have been applied, so it stands, whatever today's compiler or schema would make of its source.
            return null;
        }

        terminal.Report(file.Result.Diagnostics);
        if (file.Result.Sql is null)
        {
            return null;
        }

        record?.Record(target, hash!);
        var (old, content) = (exists ? FileErrors.Guard("read", target, () => File.ReadAllBytes(fullPath)) : null, file.Bytes());
        if (old is not null && old.AsSpan().SequenceEqual(content))
        {
            return null;
        }

        if (OnlyCheck)
        {
            ReportStale(file, target, old, content);
        }
        else if (old is [_, ..] && !Force && record is not null)
        {
            ReportMigrationChange(file, target, record, isKnown: recorded is not null);
        }

        return content;
    }

    private LockFile? LockFor(string target)
    {
        var tail = "/" + target.Replace('\\', '/');
        if (!MigrationOrder.IsVersioned(target) && !versionedPatterns.Any(pattern => pattern.Contains('/')
            ? FileSystemName.MatchesSimpleExpression("*/" + pattern, tail)
            : FileSystemName.MatchesSimpleExpression(pattern, Path.GetFileName(target))))
        {
            return null;
        }

        var folder = Path.GetDirectoryName(target) ?? "";
        return locks.TryGetValue(folder, out var known) ? known : locks[folder] = new LockFile(folder, terminal);
    }

    private void ReportStale(CompiledFile file, string target, byte[]? old, byte[] content) => terminal.Reporter.Add(
        Severity.Error, Code.StaleOutput, new SourceFile(file.Source.Path, ""), 0, 0,
        old is null ? $"{target} is missing" : $"{target} is stale",
        "Run the same command without --check, and commit what it writes.",
        Diff.Between(target, Encoding.UTF8.GetString(old ?? []), Encoding.UTF8.GetString(content)));

    private void ReportMigrationChange(CompiledFile file, string target, LockFile record, bool isKnown)
    {
        var place = new SourceFile(file.Source.Path, "");
        if (isKnown)
        {
            terminal.Reporter.Add(Severity.Warning, Code.AppliedSourceChanged, place, 0, 0,
                $"this versioned migration has changed, and so does the checksum of {target}",
                "If it has been applied anywhere, undo the change and add a new migration instead.");
        }
        else
        {
            terminal.Reporter.Add(Severity.Error, Code.AppliedOutputUnknown, place, 0, 0,
                $"the versioned migration {target} would change, and {record.Path} does not say whether its source has",
                "Restore the lock file. If the migration has not been applied, delete that output or pass --force.");
        }
    }
}
