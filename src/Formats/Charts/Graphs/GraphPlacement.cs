using System.Collections.Concurrent;
using EventSourcedLines.Engine.Precedence;
using EventSourcedLines.Formats.Charts.Canvas;

namespace EventSourcedLines.Formats.Charts.Graphs;

/// <param name="Steps">An SVG path, which has one end at <paramref name="End"/>, where the arrowhead begins.</param>
internal sealed record PlacedEdge(string Steps, (double X, double Y) End, (double X, double Y) Tip);

/// <summary>Where a graph's tasks and arrows go. Boxes are in the design's order of tasks.</summary>
internal sealed record GraphPlacement(Area[] Boxes, List<PlacedEdge> Edges, double Width, double Height, bool IsQuick)
{
    public const double Margin = 6;

    // The library's time grows with the tasks and with the columns that the arrows have to cross.
    private const int MostLibraryTasks = 200;
    private const int MostLibraryCrossings = 1200;
    private const int MostRemembered = 64;

    // Most revisions of a design share one graph.
    private static readonly ConcurrentDictionary<string, GraphPlacement> Remembered = [];

    public static GraphPlacement Of(PrecedenceGraph graph, double boxWidth, double boxHeight)
    {
        var depths = ColumnPlacement.Depths(graph);
        var crossings = graph
            .Predecessors.Index()
            .Sum(task => task.Item.Sum(before => (long)depths[task.Index] - depths[before]));
        if (depths.Length > MostLibraryTasks || crossings is 0 or > MostLibraryCrossings)
            return ColumnPlacement.Place(graph, boxWidth, boxHeight);

        if (Remembered.Count >= MostRemembered)
            Remembered.Clear();
        return Remembered.GetOrAdd(
            $"{boxWidth} {boxHeight} {string.Join(';', graph.Predecessors.Select(tasks => string.Join(',', tasks)))}",
            _ => MsaglPlacement.Place(graph, boxWidth, boxHeight) ?? ColumnPlacement.Place(graph, boxWidth, boxHeight)
        );
    }
}
