namespace SeqSql.Tests;

/// <summary>Finds a program that a suite needs. Its tests must be <c>[SkippableFact]</c> or <c>[SkippableTheory]</c>.</summary>
internal static class OutsideProgram
{
    /// <summary>The program's full path. If it is missing the test is skipped, or fails when <c>CI=true</c>.</summary>
    public static string Require(string name, params IEnumerable<string> otherFolders)
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Concat(otherFolders);
        if (folders.Select(folder => Path.Combine(folder, name)).FirstOrDefault(File.Exists) is { } path)
        {
            return path;
        }

        var message = $"The program {name} is not installed.";
        throw Environment.GetEnvironmentVariable("CI") == "true"
            ? new FileNotFoundException(message)
            : new SkipException(message);
    }
}
