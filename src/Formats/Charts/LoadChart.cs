using EventSourcedLines.Engine;
using EventSourcedLines.Formats.Charts.Canvas;

namespace EventSourcedLines.Formats.Charts;

/// <summary>The yamazumi: a bar of tasks for each robot, against the cycle line. A long line wraps into bands.</summary>
internal sealed class LoadChart
{
    private const int MostStations = 2000;
    private const int MostLabelledBands = 3;
    private const double LabelledWidth = 42;
    private const double NarrowWidth = 8;
    private const double WidestBar = 150;
    private const double LineHeight = 13;

    private readonly Drawing _drawing = new();
    private readonly HashSet<string> _styles = [];
    private readonly JudgedLine _line;
    private readonly ChartOptions _options;

    private LoadChart(JudgedLine line, ChartOptions options) => (_line, _options) = (line, options);

    public static Chart Draw(JudgedLine line, ChartOptions options) => new LoadChart(line, options).Draw();

    public static double Reach(JudgedLine line) =>
        StationLoad.All(line).Select(station => Math.Max(station.Available, station.Tallest)).DefaultIfEmpty().Max();

    private Chart Draw()
    {
        var stations = StationLoad.All(_line).Take(MostStations).ToList();
        var (bars, room) = (Math.Max(1, stations.Sum(station => station.Bars.Count)), _options.Width - 70.0);
        var isLabelled = bars * LabelledWidth <= room * MostLabelledBands;
        var bandCount = Math.Ceiling(bars * (isLabelled ? LabelledWidth : NarrowWidth) / room);
        var bands = Bands(stations, (int)Math.Ceiling(bars / bandCount));
        var across = bands.Select(band => band.Sum(station => station.Bars.Count)).DefaultIfEmpty(1).Max();

        var height =
            !isLabelled ? 150
            : bands.Count > 1 ? 240
            : 330;
        var foot = isLabelled && HasRobotLabels(stations) ? 66 : 50;
        var time = Axis.FromZero("Time (s)", Math.Max(Reach(_line), _options.Reach) * 1.04);
        foreach (var (index, band) in bands.Index())
        {
            var plot = new Plot(_drawing, new Area(0, index * (height + foot), _options.Width, height), null, time);
            DrawBand(plot, band, plot.Inner.Width / across, isLabelled);
        }
        return _drawing.Finish(
            _options.Width,
            Math.Max(1, bands.Count) * (height + foot),
            "Station loads",
            Caption(),
            Legend(stations).Where(entry => _styles.Contains(entry.Style))
        );
    }

    private static List<List<StationLoad>> Bands(List<StationLoad> stations, int barsEach)
    {
        var (bands, bars) = (new List<List<StationLoad>>(), barsEach);
        foreach (var station in stations)
        {
            if (bars >= barsEach)
            {
                bands.Add([]);
                bars = 0;
            }
            bands[^1].Add(station);
            bars += station.Bars.Count;
        }
        return bands;
    }

    private void DrawBand(Plot plot, List<StationLoad> band, double pitch, bool isLabelled)
    {
        var (left, bottom) = (plot.Inner.Left, plot.Inner.Bottom);
        var numbers = bottom + (HasRobotLabels(band) && isLabelled ? 28 : 12);
        var spellsOut = isLabelled && pitch * band.Min(station => station.Bars.Count) >= 76;
        var cycleLine = new List<(double, double)>();
        foreach (var station in band)
        {
            var width = pitch * station.Bars.Count;
            var barWidth = Math.Min(WidestBar, (width - Math.Min(22, pitch * 0.2)) / station.Bars.Count);
            var middle = left + width / 2;
            foreach (var (index, bar) in station.Bars.Index())
            {
                var x = middle + (index - station.Bars.Count / 2.0) * barWidth;
                DrawBar(plot, station, bar, x, barWidth, isLabelled);
                if (isLabelled)
                    _drawing.Text(x + barWidth / 2, bottom + 11, Drawing.Fit(bar.Label, barWidth), "muted");
            }

            if (isLabelled)
            {
                var load = Math.Round(station.Figures.Load, station.Figures.Load < 100 ? 3 : 1);
                var text = FirstThatFits(
                    width,
                    Amounts.Seconds(load),
                    Amounts.Seconds(Math.Round(load, 1)),
                    $"{load:#,0}"
                );
                var half = station.Bars.Count * barWidth / 2;
                if (HasRobotLabels(band))
                    _drawing.Line(middle - half + 2, numbers - 8, middle + half - 2, numbers - 8, "axis");
                _drawing.Text(middle, numbers, spellsOut ? $"Station {station.Number}" : $"{station.Number}", "strong");
                _drawing.Text(middle, numbers + 14, text, station.Overruns ? "alarm" : "muted");
            }
            else if (station.Number % (band[^1].Number < 1000 ? 5 : 10) == 0 || station.Number == 1)
                _drawing.Text(middle, bottom + 12, $"{station.Number}", "muted");
            cycleLine.AddRange([(left, plot.Y(station.Available)), (left + width, plot.Y(station.Available))]);
            left += width;
        }
        _drawing.Polyline(cycleLine, Used("limit"));
        if (!spellsOut)
            _drawing.Text(plot.Inner.MiddleX, numbers + (isLabelled ? 29 : 16), "Station", "muted");
    }

    private void DrawBar(Plot plot, StationLoad station, LoadBar bar, double x, double width, bool isLabelled)
    {
        void Block(double from, double to, string style, string tip) =>
            _drawing.Box(
                x,
                plot.Y(to),
                width,
                plot.Y(from) - plot.Y(to),
                Used(style),
                $"Station {station.Number}: {tip}"
            );

        var clock = station.Overhead;
        if (clock > 0)
            Block(0, clock, "overhead", $"{OverheadName().ToLowerInvariant()}, {Amounts.Seconds(clock)}");
        foreach (var (task, part, seconds) in bar.Tasks)
        {
            var style = _options.Moved.Contains(task) ? "moved" : "work";
            Block(clock, clock + seconds, style, $"task {_line.Describe(task)}{part}, {Amounts.Seconds(seconds)}");
            if (isLabelled)
                Label(new Area(x, plot.Y(clock + seconds), width, plot.Y(clock) - plot.Y(clock + seconds)), task, part);
            clock += seconds;
        }
        // Robots that pool their time may pass the line one by one, so the station's verdict decides.
        if (station.Overruns && clock > station.Available)
            _drawing.Box(
                x,
                plot.Y(clock) - 1,
                width,
                plot.Y(station.Available) - plot.Y(clock) + 1,
                Used("overrun"),
                $"Station {station.Number}: {Amounts.Seconds(clock - station.Available)} over"
            );
    }

    private void Label(Area block, string task, string part)
    {
        var text = block.Width > 70 && part.Length == 0 ? _line.Describe(task) : task + part;
        var lines = Drawing.Wrap(text, block.Width - 8, (int)(block.Height / LineHeight));
        foreach (var (index, line) in lines.Index())
            _drawing.Text(block.MiddleX, block.MiddleY + (index - (lines.Count - 1) / 2.0) * LineHeight, line);
    }

    private static bool HasRobotLabels(List<StationLoad> stations) =>
        stations.Exists(station => station.Bars.Exists(bar => bar.Label.Length > 0));

    private static string FirstThatFits(double width, params string[] texts) =>
        texts.FirstOrDefault(text => Drawing.WidthOf(text) <= width - 4, "");

    private string Used(string style)
    {
        _styles.Add(style);
        return style;
    }

    private string OverheadName() =>
        _line.Design.BodyShop is not null ? "Handling and track"
        : _line.Design.CellLine is not null ? "Handling and turning"
        : "Handling";

    private LegendEntry[] Legend(List<StationLoad> stations)
    {
        var cycle = stations.Select(station => station.Available / (station.IsDoubled ? 2 : 1)).FirstOrDefault();
        var doubled = stations.Exists(station => station.IsDoubled) ? ", twice that on a doubled station" : "";
        return
        [
            new("work", "Task"),
            new("moved", "Moved task"),
            new("overhead", OverheadName()),
            new("overrun", "Over the cycle"),
            new("limit", $"Cycle time {Amounts.Seconds(cycle)}{doubled}", Swatch.Line),
        ];
    }

    private string Caption()
    {
        var stations = _line.Evaluation.Stations;
        string?[] sentences =
        [
            $"One bar for each {(_line.Design.CellLine is null ? "robot" : "station")}, with its tasks in working order from the bottom.",
            stations.Any(station => station.VehicleLoads.Count > 0)
                ? "Each robot is shown on its busiest vehicle."
                : null,
            _line.Design.BodyShop is { CapacityRule: not CapacityRule.PerRobot }
                ? "Robots with the same tool pool their time."
                : null,
            stations.Any(station => station.Risk is not null) ? "Times are means." : null,
            stations.Count > MostStations ? $"The first {Wording.Count(MostStations, "station")} are shown." : null,
        ];
        return string.Join(' ', sentences.OfType<string>());
    }
}
