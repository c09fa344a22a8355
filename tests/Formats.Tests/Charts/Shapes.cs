using System.Xml.Linq;
using EventSourcedLines.Engine;
using EventSourcedLines.Formats.Charts;

namespace EventSourcedLines.Formats.Tests.Charts;

/// <summary>Makes lines to draw, and reads shapes back from a chart.</summary>
internal static class Shapes
{
    public static JudgedLine Line(string design, string layout)
    {
        var (read, placed) = (Files.Read(design), MessageFile.Read<Layout>(Files.Of(layout)));
        return new(read, placed, LineModels.Evaluate(read, placed));
    }

    public static Chart Titled(this JudgedLine line, string title) =>
        LineCharts.All(line).Single(chart => chart.Title == title);

    public static List<XElement> All(this Chart? chart, string style) =>
        [
            .. XElement
                .Parse(chart!.Svg)
                .Elements()
                .Where(shape => $"{shape.Attribute("class")?.Value}".Split(' ').Contains(style)),
        ];

    public static List<string> Texts(this Chart? chart) =>
        [.. XElement.Parse(chart!.Svg).Elements("text").Select(text => text.Value)];

    public static double Of(this XElement shape, string measure) => (double)shape.Attribute(measure)!;

    /// <summary>The corners of a path of straight lines.</summary>
    public static List<(double X, double Y)> Corners(this XElement path) =>
        [
            .. path.Attribute("d")!
                .Value[1..]
                .Split('L')
                .Select(corner => corner.Split(',').Select(double.Parse).ToArray())
                .Select(xy => (xy[0], xy[1])),
        ];
}
