using EventSourcedLines.Formats.Charts.Canvas;

namespace EventSourcedLines.Formats.Charts;

/// <summary>The best value along one swept parameter, or in a grid of two.</summary>
internal static class SweepChart
{
    private const double Height = 320;
    private const int Shades = 5;

    public static Chart Draw(Objective objective, StudyResult study) =>
        study.Axes.Count == 1 ? DrawCurve(objective, study) : DrawGrid(objective, study);

    private static Chart DrawCurve(Objective objective, StudyResult study)
    {
        var (drawing, points) = (new Drawing(), study.Points);
        var solved = points.Where(point => point.HasObjective).ToList();
        var plot = new Plot(
            drawing,
            new Area(0, 0, Chart.FullWidth, Height),
            Axis.Around(Amounts.Heading(study.Axes[0]), points.Select(point => point.Coordinates[0])),
            Axis.Around(Amounts.Heading(objective), solved.Select(point => point.Objective))
        );
        (double X, double Y) At(StudyPoint point) => (plot.X(point.Coordinates[0]), plot.Y(point.Objective));

        drawing.Polyline(solved.Select(At), "edge");
        foreach (var interval in study.Intervals.Where(interval => interval.LayoutPoint > 0))
            drawing.Polyline(
                points
                    .Take((interval.FirstPoint - 1)..interval.LastPoint)
                    .Where(point => point.HasObjective)
                    .Select(At),
                "stretch"
            );
        foreach (var (index, point) in points.Index())
        {
            var (x, y) = At(point);
            if (point.HasObjective)
                drawing.Dot(
                    x,
                    y,
                    points.Count > 100 ? 2 : 4.5,
                    StudyCharts.StyleOf(point),
                    Tip(objective, study, index)
                );
            else
                drawing.Text(x, plot.Inner.Bottom - 8, "×", "alarm");
        }
        return drawing.Finish(
            Chart.FullWidth,
            Height,
            "Sweep",
            "The best value at each setting."
                + (solved.Count < points.Count ? " × marks a setting with no layout." : ""),
            [.. StudyCharts.Proofs, new("stretch", "One layout stays best", Swatch.Line)]
        );
    }

    private static Chart DrawGrid(Objective objective, StudyResult study)
    {
        List<double> Values(int axis) => [.. study.Points.Select(point => point.Coordinates[axis]).Distinct().Order()];
        var (columns, rows, drawing) = (Values(0), Values(1), new Drawing());
        var left = 14 + rows.Max(value => Drawing.WidthOf(Amounts.Number(value)));
        var (width, height) = ((Chart.FullWidth - left - 10) / columns.Count, 26.0);
        var bottom = 26 + rows.Count * height;
        var values = Axis.Around("", study.Points.Where(point => point.HasObjective).Select(point => point.Objective));

        drawing.Text(2, 9, Amounts.Heading(study.Axes[1]), "start muted");
        foreach (var (row, value) in rows.Index())
            drawing.Text(left - 7, bottom - (row + 0.5) * height, Amounts.Number(value), "end muted");
        var every = (int)Math.Ceiling((columns.Max(value => Drawing.WidthOf(Amounts.Number(value))) + 10) / width);
        for (var column = 0; column < columns.Count; column += every)
            drawing.Text(left + (column + 0.5) * width, bottom + 12, Amounts.Number(columns[column]), "muted");
        drawing.Text(Chart.FullWidth / 2.0, bottom + 30, Amounts.Heading(study.Axes[0]), "muted");

        foreach (var (index, point) in study.Points.Index())
        {
            var x = left + columns.IndexOf(point.Coordinates[0]) * width;
            var y = bottom - (rows.IndexOf(point.Coordinates[1]) + 1) * height;
            var style = point.HasObjective ? $"shade{(int)(values.Share(point.Objective) * Shades)}" : "overhead";
            var text = point.HasObjective
                ? Amounts.Number(point.Objective) + (point.Quality == Quality.Optimal ? "" : "*")
                : "×";
            drawing.Box(x, y, width, height, style, Tip(objective, study, index));
            drawing.Text(x + width / 2, y + height / 2, Drawing.WidthOf(text) < width ? text : "");
        }
        return drawing.Finish(
            Chart.FullWidth,
            bottom + 42,
            "Sweep",
            $"{Amounts.Heading(objective)} at each pair of settings. * is not proved, and × has no layout.",
            [new("shade0", "Lowest"), new($"shade{Shades - 1}", "Highest")]
        );
    }

    private static string Tip(Objective objective, StudyResult study, int index)
    {
        var point = study.Points[index];
        var place = string.Join(
            ", ",
            study.Axes.Zip(point.Coordinates, (axis, value) => $"{axis} {Amounts.Number(value)}")
        );
        var value = point.HasObjective ? Engine.Solving.Verdicts.Value(objective, point.Objective) : "no layout";
        return $"Point {index + 1}, {place}: {value}";
    }
}
