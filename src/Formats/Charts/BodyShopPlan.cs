using EventSourcedLines.Formats.Charts.Canvas;

namespace EventSourcedLines.Formats.Charts;

/// <summary>A body shop from above. It shows what stands where, and is not to scale.</summary>
internal sealed class BodyShopPlan
{
    private const int MostStations = 1000;
    private const int MostAcross = 13;
    private const int MostRobotsDrawn = 8;
    private const double CellOffset = 46;
    private const double RobotRadius = 9;

    private readonly Drawing _drawing = new();
    private readonly Dictionary<string, int> _tools;

    private BodyShopPlan(Design design) =>
        _tools = design.BodyShop.Tools.Index().ToDictionary(tool => tool.Item.Id, tool => tool.Index);

    public static Chart Draw(JudgedLine line) => new BodyShopPlan(line.Design).DrawLine(line);

    private Chart DrawLine(JudgedLine line)
    {
        var stations = line.Stations.Where(one => one.Figures.BodyShop is not null).Take(MostStations).ToList();
        var across = (int)Math.Ceiling(stations.Count / Math.Ceiling(stations.Count / (double)MostAcross));
        var (pitch, top) = ((Chart.FullWidth - 30.0) / Math.Max(1, across), 0.0);
        foreach (var row in stations.Chunk(Math.Max(1, across)))
        {
            var half = row.Any(one => one.Station.Doubled) ? 2 * CellOffset : CellOffset + 4;
            var (flow, end) = (top + half, 24 + row.Length * pitch);
            _drawing.Line(0, flow, end - 5, flow, "edge");
            _drawing.Arrowhead(0, flow, end, flow);
            foreach (var (index, (number, station, figures)) in row.Index())
            {
                var x = 10 + (index + 0.5) * pitch;
                DrawStation(station, figures.BodyShop, $"Station {number}", x, flow);
                _drawing.Text(x, flow + half + 8, $"Station {number}", "strong");
                _drawing.Text(
                    x,
                    flow + half + 22,
                    figures.BodyShop.Platform ? "platform" : "transporter",
                    figures.IdleTime < 0 ? "alarm" : "muted"
                );
            }
            top += 2 * half + 42;
        }

        var used = stations.SelectMany(one => one.Station.Robots).Select(robot => robot.Type).ToHashSet();
        return _drawing.Finish(
            Chart.FullWidth,
            Math.Max(1, top),
            "Body shop from above",
            "Products flow from left to right. A doubled station has a cell on each side. Not to scale."
                + (
                    line.Layout.Stations.Count > stations.Count
                        ? $" The first {stations.Count} stations are shown."
                        : ""
                ),
            [
                new("platform", "Platform"),
                .. _tools
                    .Where(tool => used.Contains(tool.Key))
                    .Select(tool => new LegendEntry(
                        $"robot {Drawing.Colour(tool.Value)}",
                        $"Tool {tool.Value + 1}: {tool.Key}",
                        Swatch.Dot
                    )),
                new("robot bare", "Robot with no tool", Swatch.Dot),
                new("track", "Track"),
            ]
        );
    }

    private void DrawStation(Station station, BodyShopFigures shape, string name, double x, double flow)
    {
        if (shape.Track)
            _drawing.Box(x - 6, flow - CellOffset - 2, 12, 2 * CellOffset + 4, "track", $"{name}: track");
        if (shape.Cells == 2)
            _drawing.Line(x, flow - CellOffset, x, flow + CellOffset, "edge");
        foreach (var y in shape.Cells == 2 ? [flow - CellOffset, flow + CellOffset] : new[] { flow })
        {
            if (shape.Platform)
                DrawPlatform(station, name, x, y);
            else
                DrawRobot(station.Robots.FirstOrDefault()?.Type ?? "", $"{name}: transporter", x, y, 16);
        }
    }

    // Robots stand along both long sides in turn.
    private void DrawPlatform(Station station, string name, double x, double y)
    {
        var count = station.Robots.Count;
        _drawing.Box(x - 38, y - 17, 76, 34, "platform", $"{name}: platform");
        _drawing.Text(x, y, Engine.Wording.Count(count, "robot"));
        var places = (Math.Min(count, MostRobotsDrawn) + 1) / 2;
        foreach (var (index, robot) in station.Robots.Take(MostRobotsDrawn).Index())
            DrawRobot(
                robot.Type,
                $"{name}: robot {index + 1}",
                x + (index / 2 - (places - 1) / 2.0) * (2 * RobotRadius + 2),
                y + (index % 2 == 0 ? -28 : 28),
                RobotRadius
            );
    }

    private void DrawRobot(string tool, string name, double x, double y, double radius)
    {
        var isKnown = _tools.TryGetValue(tool, out var index);
        var style = isKnown ? Drawing.Colour(index) : "bare";
        _drawing.Dot(x, y, radius, $"robot {style}", $"{name} with {(tool.Length > 0 ? $"tool {tool}" : "no tool")}");
        _drawing.Text(x, y, isKnown ? $"{index + 1}" : "");
    }
}
