using SeqSql.Tests.Databases;

namespace SeqSql.Tests.Snapshots;

/// <summary>What stands in the parentheses of <c>WITH TIME</c>. A range has one column, and a pair has two.</summary>
internal sealed record PeriodClause(IReadOnlyList<string> Columns, bool Inclusive = false, string? Unit = null)
{
    public bool IsRange => Columns.Count == 1;

    public static PeriodClause Parse(string text)
    {
        var tokens = new Tokens(text);
        return tokens[1] == ","
            ? new PeriodClause([tokens[0], tokens[2]], tokens.Match(3, "INCLUSIVE"), tokens.Count > 4 ? tokens[4] : null)
            : new PeriodClause([tokens[0]]);
    }

    public static bool Names(string spelling, ResultColumn column) =>
        spelling.Trim('"').Equals(column.Name, StringComparison.OrdinalIgnoreCase);

    /// <summary>SQL that moves an end one step, with <c>+</c> or <c>-</c>. The last day of 9999 stays where it is.</summary>
    public string Step(string end, char sign, string type)
    {
        var step = type.StartsWith("timestamp", StringComparison.Ordinal) ? $"INTERVAL '1' {Unit}" : "1";
        return type.Contains("int", StringComparison.Ordinal)
            ? $"{end} {sign} 1"
            : $"CASE WHEN {end} >= DATE '9999-12-31' THEN {end} ELSE {end} {sign} {step} END";
    }
}
