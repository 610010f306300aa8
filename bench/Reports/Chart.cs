using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;
using SeqSql.Bench.Engines;
using SeqSql.Bench.Queries;

namespace SeqSql.Bench.Reports;

/// <summary>The figures as SVG: a line for each query, a panel for each engine, and a mark for each plan.</summary>
internal static class Chart
{
    private const double Gap = 0.04;

    private static readonly OxyColor Grid = OxyColor.Parse("#E4E4E4");
    private static readonly OxyColor Blue = OxyColor.Parse("#0072B2");
    private static readonly OxyColor Orange = OxyColor.Parse("#D55E00");

    private static readonly (string Title, MarkerType Mark, OxyColor Colour, Func<Measurement, Timing?> Pick)[] Marks =
    [
        ("plain query", MarkerType.Diamond, OxyColors.Gray, result => Finished(result.Plain)),
        ("--no-optimize", MarkerType.Square, Orange, result => Finished(result.Literal)),
        ("--no-optimize, stopped", MarkerType.Cross, Orange, result => Stopped(result.Literal)),
        ("seqsql, stopped", MarkerType.Plus, Blue, result => Stopped(result.Optimized)),
        ("seqsql", MarkerType.Circle, Blue, result => Finished(result.Optimized)),
    ];

    public static string Of(IReadOnlyList<Measurement> results)
    {
        var labels = results.Select(Label).Distinct().ToList();
        var engines = results.GroupBy(result => result.Engine).ToList();

        // OxyPlot can only guess how wide a viewer's font is, so text gets room to spare.
        var model = new PlotModel
        {
            Background = OxyColors.White,
            DefaultFont = "Arial",
            PlotAreaBorderThickness = new(0),
            PlotMargins = new(7.5 * labels.Max(label => label.Length), 0, 10, 45),
        };
        model.Legends.Add(new Legend
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.TopCenter,
            LegendOrientation = LegendOrientation.Horizontal,
            LegendItemSpacing = 45,
        });
        model.Axes.Add(new CategoryAxis
        {
            Position = AxisPosition.Left,
            ItemsSource = labels,
            Minimum = -0.5,
            Maximum = labels.Count - 0.5,
            StartPosition = 1,
            EndPosition = 0,
            IsTickCentered = true,
            TickStyle = TickStyle.None,
            MajorGridlineStyle = LineStyle.Solid,
            MajorGridlineColor = Grid,
        });
        var times = results.SelectMany(result => Marks.Select(mark => mark.Pick(result)?.Elapsed.TotalMilliseconds)).ToList();
        foreach (var (panel, engine) in engines.Index())
        {
            model.Axes.Add(new LogarithmicAxis
            {
                Key = engine.Key,
                Title = $"{engine.Key}, milliseconds",
                Position = AxisPosition.Bottom,
                StartPosition = (double)panel / engines.Count + (Gap / 2),
                EndPosition = (panel + 1.0) / engines.Count - (Gap / 2),
                Minimum = (times.Min() ?? 1) / 1.5,
                Maximum = (times.Max() ?? 1) * 1.5,
                StringFormat = "#,0.#",
                AxislineStyle = LineStyle.Solid,
                MajorGridlineStyle = LineStyle.Solid,
                MajorGridlineColor = Grid,
            });
            foreach (var (title, mark, colour, pick) in Marks)
            {
                var points = from result in engine
                             let time = pick(result)
                             where time is not null
                             select new ScatterPoint(time.Elapsed.TotalMilliseconds, labels.IndexOf(Label(result)));
                model.Series.Add(new ScatterSeries
                {
                    Title = panel == 0 ? $"{title}   " : null,
                    XAxisKey = engine.Key,
                    MarkerType = mark,
                    MarkerSize = 4,
                    MarkerFill = colour,
                    MarkerStroke = colour,
                    ItemsSource = points.ToList(),
                });
            }
        }

        return SvgExporter.ExportToString(model, 900, 110 + (18 * labels.Count), isDocument: true);
    }

    private static Timing? Finished(Timing timing) => timing.Digest is null ? null : timing;

    private static Timing? Stopped(Timing timing) => timing.IsStopped ? timing : null;

    private static string Label(Measurement result) => result.Workload.Folder == Workload.Coalescing
        ? $"coalescing {result.Workload.Rows:N0} rows"
        : $"{result.Workload.Name} {result.Query.Name}";
}
