using EventSourcedLines.Engine.Solving;
using EventSourcedLines.Formats.Charts.Canvas;

namespace EventSourcedLines.Formats.Charts;

/// <summary>A run's best value and bound over time.</summary>
public static class ProgressChart
{
    private const double Height = 260;

    /// <summary>Null while the run has reported neither.</summary>
    public static Chart? Draw(Run run)
    {
        var points = run.Progress.ToList();
        // Each attempt counts its time from zero, and the latest is the one that matters.
        for (var at = points.Count - 1; at > 0; at--)
            if (points[at].SolveSeconds < points[at - 1].SolveSeconds)
            {
                points = points[at..];
                break;
            }
        var best = points
            .Where(point => point.HasObjective)
            .Select(point => (point.SolveSeconds, point.Objective))
            .ToList();
        var bound = points.Where(point => point.HasBound).Select(point => (point.SolveSeconds, point.Bound)).ToList();
        if (best.Count + bound.Count == 0)
            return null;

        var (drawing, objective) = (new Drawing(), run.Options.Objective);
        var end = Math.Max(points[^1].SolveSeconds, run.Result?.SolveSeconds ?? 0);
        var plot = new Plot(
            drawing,
            new Area(0, 0, Chart.FullWidth, Height),
            Axis.FromZero("Search time (s)", end * 1.02),
            Axis.Around(Amounts.Heading(objective), best.Concat(bound).Select(point => point.Item2))
        );
        drawing.Polyline(Steps(plot, best, end), "series");
        drawing.Polyline(Steps(plot, bound, end), "bound");
        foreach (var (seconds, value) in best.DistinctBy(point => point.Objective))
            drawing.Dot(
                plot.X(seconds),
                plot.Y(value),
                3.5,
                "point",
                $"{Verdicts.Value(objective, value)} after {Amounts.Seconds(seconds)}"
            );
        return drawing.Finish(
            Chart.FullWidth,
            Height,
            "Best value and bound",
            "No layout is better than the bound. Where the two meet, the layout is proved optimal.",
            [new("series", "Best layout", Swatch.Line), new("bound", "Bound", Swatch.Line)]
        );
    }

    private static IEnumerable<(double, double)> Steps(
        Plot plot,
        List<(double Seconds, double Value)> points,
        double end
    ) =>
        points.SelectMany(
            (point, index) =>
                new[]
                {
                    (plot.X(point.Seconds), plot.Y(point.Value)),
                    (plot.X(index + 1 < points.Count ? points[index + 1].Seconds : end), plot.Y(point.Value)),
                }
        );
}
