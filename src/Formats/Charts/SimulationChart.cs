using EventSourcedLines.Formats.Charts.Canvas;

namespace EventSourcedLines.Formats.Charts;

/// <summary>The distribution of z at each risk limit of a simulation study, on one axis so that they compare.</summary>
internal static class SimulationChart
{
    private const double PanelHeight = 170;
    private const int Bins = 80;

    public static Chart? Draw(SimulationResult simulation)
    {
        var limits = simulation.Limits.Where(limit => limit.Z.Count > 0).ToList();
        if (limits.Count == 0)
            return null;
        var drawing = new Drawing();
        var z = Axis.Around("z (stations)", limits.SelectMany(limit => limit.Z)) with { IsWhole = false };
        var counts = limits.ConvertAll(limit => limit.Z.CountBy(value => (int)(z.Share(value) * Bins)).ToList());
        var tallest = counts.Max(bins => bins.Max(bin => bin.Value));
        foreach (var (index, limit) in limits.Index())
        {
            var title =
                $"Replications at a risk limit of {Amounts.Chance(limit.RiskLimit)}: "
                + $"{limit.Z.Count} in all, {(limit.Stable ? "stable" : "not stable")}";
            var plot = new Plot(
                drawing,
                Area.Panel(index, 1, PanelHeight),
                z,
                Axis.FromZero(title, tallest) with
                {
                    IsWhole = true,
                }
            );
            var inner = plot.Inner;
            foreach (var (bin, count) in counts[index])
                drawing.Box(
                    inner.Left + bin * inner.Width / Bins,
                    plot.Y(count),
                    inner.Width / Bins,
                    inner.Bottom - plot.Y(count),
                    "work",
                    Engine.Wording.Count(count, "replication")
                );
            foreach (var percentile in new[] { limit.P5, limit.P95 })
                drawing.Line(plot.X(percentile), inner.Top, plot.X(percentile), inner.Bottom, "bound");
            if (limit.SelectedReplication > 0)
                drawing.Dot(
                    plot.X(limit.SelectedZ),
                    inner.Bottom,
                    5,
                    "point",
                    $"Selected: z = {Amounts.Number(limit.SelectedZ)}"
                );
        }
        return drawing.Finish(
            Chart.FullWidth,
            limits.Count * PanelHeight,
            "Distribution of z",
            "z is the number of stations, plus the share of the cycle that the last one needs at its 1st percentile.",
            [
                new("work", "Replications"),
                new("bound", "5th and 95th percentiles", Swatch.Line),
                new("point", "Selected layout", Swatch.Dot),
            ]
        );
    }
}
