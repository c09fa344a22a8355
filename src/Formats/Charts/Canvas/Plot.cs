namespace EventSourcedLines.Formats.Charts.Canvas;

internal readonly record struct Area(double Left, double Top, double Width, double Height)
{
    public double Right => Left + Width;
    public double Bottom => Top + Height;
    public double MiddleX => Left + Width / 2;
    public double MiddleY => Top + Height / 2;

    /// <summary>One of several equal panels, in rows across a chart's full width.</summary>
    public static Area Panel(int index, int across, double height) =>
        new(index % across * Chart.FullWidth / across, index / across * height, Chart.FullWidth / across, height);
}

/// <summary>Axes and a grid in one area of a drawing, and the way from values to pixels.</summary>
internal sealed class Plot
{
    private readonly Axis? _across;
    private readonly Axis? _up;

    /// <param name="across">Null leaves the bottom edge to the caller.</param>
    /// <param name="up">Null leaves the left edge to the caller.</param>
    public Plot(Drawing drawing, Area area, Axis? across, Axis? up)
    {
        (_across, _up) = (across, up);
        var height = area.Height - 26 - (across is null ? 0 : 42);
        var upMarks = up?.Marks((int)(height / 32)) ?? [];
        var margin = 14 + upMarks.Select(mark => Drawing.WidthOf(mark.Label)).DefaultIfEmpty().Max();
        Inner = new Area(area.Left + margin, area.Top + 26, area.Width - margin - 20, height);

        drawing.Text(area.Left + 2, area.Top + 9, Drawing.Fit(up?.Title ?? "", area.Width), "start muted");
        foreach (var (value, label) in upMarks)
        {
            drawing.Line(Inner.Left, Y(value), Inner.Right, Y(value), "grid");
            drawing.Text(Inner.Left - 7, Y(value), label, "end muted");
        }
        drawing.Line(Inner.Left, Inner.Bottom, Inner.Right, Inner.Bottom, "axis");
        if (across is null)
            return;

        var widest = across.Marks(10).Select(mark => Drawing.WidthOf(mark.Label)).DefaultIfEmpty().Max();
        foreach (var (value, label) in across.Marks((int)(Inner.Width / Math.Max(45, widest + 14))))
        {
            drawing.Line(X(value), Inner.Bottom, X(value), Inner.Bottom + 4, "axis");
            if (X(value) + Drawing.WidthOf(label) / 2 <= area.Right)
                drawing.Text(X(value), Inner.Bottom + 13, label, "muted");
        }
        drawing.Text(Inner.MiddleX, Inner.Bottom + 30, Drawing.Fit(across.Title, Inner.Width), "muted");
    }

    /// <summary>The area within the axes.</summary>
    public Area Inner { get; }

    public double X(double value) => Inner.Left + Inner.Width * _across!.Share(value);

    public double Y(double value) => Inner.Bottom - Inner.Height * _up!.Share(value);
}
