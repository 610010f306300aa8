using System.Text.Encodings.Web;
using System.Text.RegularExpressions;
using SeqSql.Engines.Csv;
using SeqSql.Engines.Values;
using SeqSql.Scalars;

namespace SeqSql.Engines.Formats;

/// <summary>One array of objects, one a line. Numbers keep all their digits.</summary>
internal static partial class JsonFormat
{
    public static void Write(ResultSet result, TextWriter output)
    {
        var keys = HeaderNames.Unique(result.Columns.Select(column => column.Name)).Map(name => $"{Quoted(name)}: ");
        var spellings = result.Columns.Map(SpellingOf);
        var isFirst = true;
        foreach (var row in result.Rows)
        {
            output.WriteLine(isFirst ? "[" : ",");
            output.Write("  {");
            for (var at = 0; at < row.Length; at++)
            {
                output.Write(at == 0 ? "" : ", ");
                output.Write(keys[at]);
                output.Write(row[at] is { } value ? spellings[at](value) : "null");
            }

            output.Write('}');
            isFirst = false;
        }

        output.WriteLine(isFirst ? "[" : "");
        output.WriteLine(']');
    }

    private static Func<string, string> SpellingOf(ResultColumn column) => column.Type.Family switch
    {
        // JSON has no NaN and no infinity.
        _ when column.IsNumber => value => char.IsAsciiDigit(value[^1]) ? value : Quoted(value),
        TypeFamily.Boolean => value => value[0] == 't' ? "true" : "false",
        TypeFamily.Timestamp or TypeFamily.ZonedTimestamp =>
            value => Quoted(BeforeTime().Replace(value, "T") + (HourOffset().IsMatch(value) ? ":00" : "")),
        _ => Quoted,
    };

    private static string Quoted(string text) => $"\"{JavaScriptEncoder.UnsafeRelaxedJsonEscaping.Encode(text)}\"";

    [GeneratedRegex(" (?=[0-9]{2}:)")]
    private static partial Regex BeforeTime();

    [GeneratedRegex(@":[0-9.]+[-+][0-9]{2}\z")]
    private static partial Regex HourOffset();
}
