using System.Runtime.InteropServices;

namespace SeqSql.Cli.Files;

/// <summary>
/// Writes a set of files all or not at all. Each goes to a temporary file beside its place, and they are renamed only once
/// all are complete. Disposing, or a signal that ends the process, removes whatever was not renamed.
/// </summary>
internal sealed class AtomicWriter : IDisposable
{
    private const PosixSignal FileSizeExceeded = (PosixSignal)25;

    // Left alone, this signal ends the process before the failed write can be cleaned up. It may arrive late, so this is
    // never undone.
    private static PosixSignalRegistration? fileSizeSignal;

    private readonly Lock gate = new();
    private readonly List<(string Temporary, string Target, string Shown)> staged = [];
    private readonly Stack<string> newFolders = [];
    private readonly List<PosixSignalRegistration> signals = [];
    private bool isAbandoned;

    public AtomicWriter()
    {
        foreach (var signal in new[] { PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT })
        {
            signals.Add(PosixSignalRegistration.Create(signal, _ => Abandon()));
        }

        if (!OperatingSystem.IsWindows())
        {
            fileSizeSignal ??= PosixSignalRegistration.Create(FileSizeExceeded, context => context.Cancel = true);
        }
    }

    /// <summary>Such as <c>/dev/null</c>, which must be written to and never replaced.</summary>
    public static bool IsDevice(string fullPath) =>
        Path.GetDirectoryName(fullPath) is "/dev" or "/dev/fd" or "/dev/pts"
        || fullPath.StartsWith("/proc/", StringComparison.Ordinal);

    /// <param name="shown">The path for messages.</param>
    public void Stage(string fullPath, string shown, byte[] content) => FileErrors.Guard("write", shown, () =>
    {
        var target = IsDevice(fullPath) ? fullPath : RealPath.Of(fullPath);
        if (IsDevice(target))
        {
            using var device = new FileStream(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
            device.Write(content);
            return true;
        }

        if (Directory.Exists(target))
        {
            throw new IOException("A folder has that name");
        }

        using var stream = Open(target, shown);
        if (!OperatingSystem.IsWindows() && File.Exists(target))
        {
            File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
        }

        stream.Write(content);
        return true;
    });

    public void Commit()
    {
        lock (gate)
        {
            ThrowIfAbandoned();
            foreach (var (temporary, target, shown) in staged)
            {
                FileErrors.Guard("write", shown, () =>
                {
                    File.Move(temporary, target, overwrite: true);
                    return true;
                });
            }

            staged.Clear();
            newFolders.Clear();
        }
    }

    public void Dispose()
    {
        Abandon();
        signals.ForEach(signal => signal.Dispose());
    }

    private FileStream Open(string target, string shown)
    {
        lock (gate)
        {
            ThrowIfAbandoned();
            var folder = Path.GetDirectoryName(target)!;
            CreateFolder(folder);
            var temporary = Path.Join(folder, $".seqsql-{Path.GetRandomFileName()}.tmp");
            var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.Delete, bufferSize: 0);
            staged.Add((temporary, target, shown));
            return stream;
        }
    }

    private void CreateFolder(string folder)
    {
        if (File.Exists(folder))
        {
            throw new IOException($"A file stands where the folder {Path.GetFileName(folder)} should be");
        }

        if (!Directory.Exists(folder) && Path.GetDirectoryName(folder) is { } parent)
        {
            CreateFolder(parent);
            Directory.CreateDirectory(folder);
            newFolders.Push(folder);
        }
    }

    private void ThrowIfAbandoned()
    {
        if (isAbandoned)
        {
            throw new WrongCallException("interrupted, so nothing was written");
        }
    }

    private void Abandon()
    {
        lock (gate)
        {
            isAbandoned = true;
            try
            {
                staged.ForEach(file => File.Delete(file.Temporary));
                while (newFolders.TryPop(out var folder))
                {
                    Directory.Delete(folder);
                }
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
            {
                // The first failure is the one to report.
            }

            staged.Clear();
        }
    }
}
