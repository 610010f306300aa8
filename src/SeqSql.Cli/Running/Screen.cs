using System.Globalization;

namespace SeqSql.Cli.Running;

internal static class Screen
{
    private const int UnknownWidth = 100;

    /// <summary>The number of characters in a line: <c>COLUMNS</c>, or else what the terminal says.</summary>
    public static int Width(Terminal terminal)
    {
        if (int.TryParse(terminal.Variable("COLUMNS"), CultureInfo.InvariantCulture, out var columns)
            && columns is > 1 and < 10_000)
        {
            return columns;
        }

        try
        {
            return (terminal.OutIsTerminal || terminal.ErrorIsTerminal) && Console.WindowWidth is > 1 and var width
                ? width
                : UnknownWidth;
        }
        catch (IOException)
        {
            return UnknownWidth;
        }
    }
}
