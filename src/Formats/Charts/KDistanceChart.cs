using EventSourcedLines.Formats.Charts.Canvas;

namespace EventSourcedLines.Formats.Charts;

/// <summary>The sorted k-distances of a time set's series, from which Eps is chosen to remove outliers.</summary>
public static class KDistanceChart
{
    private const double Height = 300;
    private const int MostDots = 300;

    /// <summary>Null when the preparation removed no outliers.</summary>
    public static Chart? Draw(PreparationReport report)
    {
        var distances = report.KDistances;
        if (distances.Count == 0)
            return null;
        var eps = report.Used?.Outliers is { HasEps: true } outliers ? outliers.Eps : report.SuggestedEps;
        var drawing = new Drawing();
        var plot = new Plot(
            drawing,
            new Area(0, 0, Chart.FullWidth, Height),
            new Axis("Series, from the most unusual", 0, distances.Count + 1) { IsWhole = true },
            Axis.FromZero("k-distance (s)", 1.05 * distances.Append(eps).Append(report.SuggestedEps).Max())
        );
        drawing.Polyline(distances.Select((distance, index) => (plot.X(index + 1), plot.Y(distance))), "series");
        foreach (var (index, distance) in distances.TakeWhile(distance => distance > eps).Take(MostDots).Index())
            drawing.Dot(
                plot.X(index + 1),
                plot.Y(distance),
                3.5,
                "tail",
                $"Series {index + 1}: {Amounts.Seconds(distance)}"
            );

        List<LegendEntry> legend =
        [
            new("series", "k-distance", Swatch.Line),
            new("tail", "Above Eps", Swatch.Dot),
            new("limit", $"Eps {Amounts.Seconds(eps)}", Swatch.Line),
        ];
        drawing.Line(plot.Inner.Left, plot.Y(eps), plot.Inner.Right, plot.Y(eps), "limit");
        if (report.SuggestedEps != eps)
        {
            drawing.Line(
                plot.Inner.Left,
                plot.Y(report.SuggestedEps),
                plot.Inner.Right,
                plot.Y(report.SuggestedEps),
                "bound"
            );
            legend.Add(new("bound", $"Suggested Eps {Amounts.Seconds(report.SuggestedEps)}", Swatch.Line));
        }
        return drawing.Finish(
            Chart.FullWidth,
            Height,
            "Sorted k-distances",
            "A series above Eps is an outlier, unless it lies within Eps of one below. A good Eps is at the knee.",
            legend
        );
    }
}
