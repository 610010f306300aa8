using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using SeqSql.Engines.Values;

namespace SeqSql.Engines.Formats;

/// <summary>One page that needs no other file. The rows go into it as JSON, and its script draws them.</summary>
internal static partial class HtmlFormat
{
    private const int AxisCharacters = 80;

    public static void Write(Listing listing, TextWriter output, string title, string query)
    {
        var data = Data(listing);
        output.Write(Slot().Replace(Resource("page.html"), slot => slot.Groups[1].Value switch
        {
            "title" => WebUtility.HtmlEncode(title),
            "query" => WebUtility.HtmlEncode(query),
            "data" => data,
            var file => Resource(file),
        }));
    }

    // Periods are given as positions in the list of bounds, so the page compares small integers and never a time.
    // The writer's default escaping leaves no < in the text, so no value can end the script element.
    private static string Data(Listing listing)
    {
        var period = listing.RequirePeriod();
        var rows = listing.ForReading(listing.Result.Rows).ToList();
        var periods = rows.ConvertAll(period.Of);
        var axis = new TimeAxis(periods);
        var bounds = periods.Where(each => !each.IsEmpty)
            .SelectMany(each => new[] { (Bound: each.Begin, Lead: ""), (Bound: each.End, Lead: period.Step > 0 ? "after " : "") })
            .Where(each => each.Bound is not null).OrderBy(each => each.Bound!.Value.Position).ThenBy(each => each.Lead.Length)
            .Select(each => (each.Bound!.Value.Position, Label: each.Lead + each.Bound)).DistinctBy(each => each.Position)
            .ToList();
        var positions = bounds.ConvertAll(bound => bound.Position);
        int? IndexOf(Instant? bound) => bound is { } instant ? positions.BinarySearch(instant.Position) : null;
        double Share(decimal position) => position < axis.From ? -1 : position > axis.To ? 2 : axis.Share(position);

        using var buffer = new MemoryStream();
        using (var json = new Utf8JsonWriter(buffer))
        {
            void List<T>(string name, IEnumerable<T> items, Action<T> writeParts)
            {
                json.WriteStartArray(name);
                foreach (var item in items)
                {
                    json.WriteStartArray();
                    writeParts(item);
                    json.WriteEndArray();
                }

                json.WriteEndArray();
            }

            void Mark((double Share, string Label) mark)
            {
                json.WriteNumberValue(Math.Round(mark.Share, 6));
                json.WriteStringValue(mark.Label);
            }

            json.WriteStartObject();
            List("columns", Enumerable.Range(0, listing.Columns.Count), at =>
            {
                json.WriteStringValue(listing.Columns[at].Name);
                json.WriteStringValue(period.Holds(at) ? "period" : listing.Measures.Contains(at) ? "measure" : "label");
            });
            List("ticks", axis.Ticks(AxisCharacters), Mark);
            List("bounds", bounds.Select(bound => (Share(bound.Position), bound.Label)), Mark);
            List("rows", rows.Zip(periods), row =>
            {
                json.WriteNumberValue(row.Second.IsEmpty ? 0 : IndexOf(row.Second.Begin) ?? -1);
                json.WriteNumberValue(row.Second.IsEmpty ? 0 : IndexOf(row.Second.End) ?? bounds.Count);
                Array.ForEach(row.First, json.WriteStringValue);
            });
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(buffer.ToArray());
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlFormat).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    [GeneratedRegex(@"\{\{([a-z.]+)\}\}")]
    private static partial Regex Slot();
}
