using EventSourcedLines.Formats.Charts.Canvas;

namespace EventSourcedLines.Formats.Charts;

/// <summary>How each station's time varies, with the tail that overruns the cycle.</summary>
internal static class RiskChart
{
    private const int MostPanels = 24;
    private const double PanelHeight = 170;

    public static Chart Draw(JudgedLine line)
    {
        var varying = line.Stations.Where(one => one.Figures.Risk?.Curve is { Chances.Count: > 0 }).ToList();
        var shown = varying
            .OrderByDescending(one => one.Figures.Risk.Overrun)
            .Take(MostPanels)
            .OrderBy(one => one.Number)
            .ToList();
        var (drawing, across) = (new Drawing(), shown.Count is <= 3 or 5 or 6 or 9 ? Math.Clamp(shown.Count, 2, 3) : 4);
        foreach (var (index, (number, _, figures)) in shown.Index())
            DrawStation(drawing, Area.Panel(index, across, PanelHeight), number, figures);
        return drawing.Finish(
            Chart.FullWidth,
            Math.Max(1, Math.Ceiling(shown.Count / (double)across)) * PanelHeight,
            "Time distribution of each station",
            "The area under a curve is the share of products. Each station has its own time axis."
                + (
                    varying.Count > shown.Count
                        ? $" The {MostPanels} riskiest of {varying.Count} stations are shown."
                        : ""
                ),
            [new("on-time", "On time"), new("tail", "Overrun"), new("limit", "Cycle time", Swatch.Line)]
        );
    }

    private static void DrawStation(Drawing drawing, Area area, int number, StationFigures figures)
    {
        var (curve, cycle) = (figures.Risk.Curve, figures.Load + figures.IdleTime);
        double Edge(int bin) => curve.Start + bin * curve.BinWidth;
        var (start, end) = (curve.Start, Edge(curve.Chances.Count));
        // A cycle time far away would squeeze the curve into a line.
        var showsCycle = cycle >= start - 2 * (end - start) && cycle <= end + 2 * (end - start);
        var time = Axis.Around("Time (s)", showsCycle ? [start, end, cycle] : [start, end]) with { IsWhole = false };
        var plot = new Plot(drawing, area, time, null);
        var (inner, peak) = (plot.Inner, Math.Max(curve.Chances.Max(), double.Epsilon));

        void Fill(int from, int to, string style, double leastHeight)
        {
            if (from >= to)
                return;
            var tops = Enumerable
                .Range(from, to - from)
                .SelectMany(bin =>
                {
                    var height = curve.Chances[bin] / peak * (inner.Height - 4);
                    var y = inner.Bottom - (curve.Chances[bin] > 0 ? Math.Max(height, leastHeight) : 0);
                    return new[] { (plot.X(Edge(bin)), y), (plot.X(Edge(bin + 1)), y) };
                });
            drawing.Polyline([(plot.X(Edge(from)), inner.Bottom), .. tops, (plot.X(Edge(to)), inner.Bottom)], style);
        }

        var onTime = Math.Clamp(curve.BinsOnTime, 0, curve.Chances.Count);
        Fill(0, onTime, "on-time", 0);
        Fill(onTime, curve.Chances.Count, "tail", 1.5);
        if (showsCycle)
            drawing.Line(plot.X(cycle), inner.Top, plot.X(cycle), inner.Bottom, "limit");
        drawing.Text(inner.Left, area.Top + 12, $"Station {number}", "start strong");
        drawing.Text(inner.Right, area.Top + 12, $"overrun {Amounts.Chance(figures.Risk.Overrun)}", "end");
    }
}
