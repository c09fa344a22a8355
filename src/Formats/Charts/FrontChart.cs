using EventSourcedLines.Formats.Charts.Canvas;

namespace EventSourcedLines.Formats.Charts;

/// <summary>Trade-offs between objectives: a panel for each pair of them, with the points' numbers.</summary>
internal static class FrontChart
{
    private const double PanelHeight = 300;

    public static Chart? Draw(StudyResult study)
    {
        // A weight grid lists the weights after the objectives.
        var objectives = study.Axes.TakeWhile(axis => !axis.EndsWith("_weight", StringComparison.Ordinal)).ToList();
        var points = study
            .Points.Index()
            .Where(point => point.Item.HasObjective && point.Item.Coordinates.Count >= objectives.Count)
            .ToList();
        var pairs = (
            from first in Enumerable.Range(0, objectives.Count)
            from second in Enumerable.Range(first + 1, objectives.Count - first - 1)
            select (first, second)
        ).ToList();
        if (points.Count == 0 || pairs.Count == 0)
            return null;

        var (drawing, across) = (new Drawing(), Math.Min(3, pairs.Count));
        Axis AxisOf(int objective) =>
            Axis.Around(
                Amounts.Heading(objectives[objective]),
                points.Select(point => point.Item.Coordinates[objective])
            );
        foreach (var (panel, (first, second)) in pairs.Index())
        {
            var plot = new Plot(drawing, Area.Panel(panel, across, PanelHeight), AxisOf(first), AxisOf(second));
            var labelled = new List<(double X, double Y)>();
            foreach (
                var same in points.GroupBy(point => (point.Item.Coordinates[first], point.Item.Coordinates[second]))
            )
            {
                var (x, y) = (plot.X(same.Key.Item1), plot.Y(same.Key.Item2));
                var tip =
                    $"Point {Engine.Wording.List(same.Select(point => $"{point.Index + 1}"))}: "
                    + $"{objectives[first]} {Amounts.Number(same.Key.Item1)}, {objectives[second]} {Amounts.Number(same.Key.Item2)}";
                drawing.Dot(x, y, 4.5, StudyCharts.StyleOf(same.First().Item), tip);
                if (labelled.Exists(other => Math.Abs(other.X - x) < 24 && Math.Abs(other.Y - y) < 13))
                    continue;
                labelled.Add((x, y));
                drawing.Text(x + 7, y - 7, $"{same.First().Index + 1}", "start");
            }
        }
        return drawing.Finish(
            Chart.FullWidth,
            Math.Ceiling(pairs.Count / (double)across) * PanelHeight,
            "Trade-offs",
            "Each dot is a layout, numbered as in the table. Where several coincide, the first is numbered.",
            StudyCharts.Proofs
        );
    }
}
