using System.Diagnostics;
using SeqSql.Engines.Formats;
using SeqSql.Engines.Reporting;

namespace SeqSql.Cli.Running;

/// <summary>
/// Writes to standard error. On a terminal, work that takes a while shows in one line that is wiped afterwards.
/// </summary>
internal sealed class TerminalReporter : IReporter, IDisposable
{
    private const string WipeLine = "\r\e[K";

    private readonly Terminal terminal;
    private readonly Lock gate = new();
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Timer? timer;
    private (string Activity, Func<string?>? Detail)? work;
    private bool isShown;

    public TerminalReporter(Terminal terminal)
    {
        this.terminal = terminal;
        if (terminal.ErrorIsTerminal && terminal.Variable("TERM") != "dumb")
        {
            timer = new Timer(_ => Show(), null, TimeSpan.FromSeconds(1), TimeSpan.FromSeconds(0.2));
        }
    }

    public void Note(string message) => Between(() => terminal.Reporter.Note(message));

    public void Report(Diagnostic diagnostic) => Between(() => terminal.Reporter.Add(diagnostic));

    public void Working(string activity, Func<string?>? detail = null) => Between(() => work = (activity, detail));

    /// <summary>Wipes the line of progress until the next work starts.</summary>
    public void Rest() => Between(() => work = null);

    public void Dispose()
    {
        Rest();
        timer?.Dispose();
    }

    private void Between(Action action)
    {
        lock (gate)
        {
            terminal.Error.Write(isShown ? WipeLine : "");
            isShown = false;
            action();
        }
    }

    private void Show()
    {
        lock (gate)
        {
            if (work is var (activity, detail))
            {
                var line = $"{clock.Elapsed.TotalSeconds:0} s  {activity}  {detail?.Invoke()}".TrimEnd();
                terminal.Error.Write(WipeLine + TerminalText.Cut(TerminalText.Harmless(line), Screen.Width(terminal) - 1));
                isShown = true;
            }
        }
    }
}
