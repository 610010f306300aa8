using System.Diagnostics;

namespace SeqSql.Tests.Pipeline;

internal sealed record Outcome(int ExitCode, string Out, string Error);

internal static class Shell
{
    public static Outcome Run(string program, string[] arguments, string folder = "")
    {
        using var process = Process.Start(new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = folder,
        })!;
        var error = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new Outcome(process.ExitCode, output, error.Result);
    }
}
