namespace EventSourcedLines.Formats.Charts.Canvas;

/// <summary>Rows of blocks along a time axis, from the top down.</summary>
internal sealed class Timeline
{
    public const int MostRows = 1000;
    private const double LaneHeight = 24;
    private const double Gap = 8;

    private readonly Drawing _drawing;
    private readonly Axis _time;
    private readonly double _left;
    private readonly double _width;
    private readonly List<(double Value, string Label)> _marks;
    private double _rowTop;

    public Timeline(Drawing drawing, double width, double seconds, IEnumerable<string> rowLabels)
    {
        (_drawing, _time) = (drawing, Axis.FromZero("Time (s)", seconds * 1.02));
        _left = 14 + Math.Clamp(rowLabels.Select(Drawing.WidthOf).DefaultIfEmpty().Max() * 1.15, 56, 170);
        _width = width - _left - 24;
        _marks = _time.Marks((int)(_width / 70));
        drawing.Text(_left - 14, 10, _time.Title, "end muted");
        foreach (var (value, label) in _marks)
            drawing.Text(X(value), 10, label, "muted");
    }

    /// <summary>Pixels used so far.</summary>
    public double Height { get; private set; } = 22;

    /// <param name="limit">Seconds at which the row gets a dashed line.</param>
    public void AddRow(string label, int lanes, double limit)
    {
        _rowTop = Height + Gap / 2;
        var bottom = Height + lanes * LaneHeight + Gap;
        foreach (var (value, _) in _marks)
            _drawing.Line(X(value), Height, X(value), bottom, "grid");
        _drawing.Line(0, Height, _left + _width, Height, "grid");
        _drawing.Line(X(limit), Height, X(limit), bottom, "limit");
        _drawing.Text(_left - 10, (Height + bottom) / 2, Drawing.Fit(label, (_left - 12) / 1.14), "end strong");
        Height = bottom;
    }

    public void AddBlock(double start, double end, string style, string label, string tip, int lane = 0, int lanes = 1)
    {
        var block = new Area(X(start), _rowTop + lane * LaneHeight, X(end) - X(start), lanes * LaneHeight);
        _drawing.Box(
            block.Left,
            block.Top,
            block.Width,
            block.Height,
            style,
            $"{tip}: {Amounts.Number(start)} to {Amounts.Seconds(end)}"
        );
        _drawing.Text(block.MiddleX, block.MiddleY, Drawing.Fit(label, block.Width - 4));
    }

    private double X(double seconds) => _left + _width * _time.Share(seconds);
}
