using EventSourcedLines.Engine.Precedence;
using EventSourcedLines.Formats.Charts.Canvas;

namespace EventSourcedLines.Formats.Charts.Graphs;

/// <summary>A placement in one pass: columns by depth, with each task near its predecessors.</summary>
internal static class ColumnPlacement
{
    private const double ColumnGap = 44;
    private const double RowGap = 10;

    /// <summary>For each task, the number of tasks in the longest chain before it.</summary>
    public static int[] Depths(PrecedenceGraph graph)
    {
        var depths = new int[graph.Order.Length];
        foreach (var task in graph.Order)
            depths[task] = graph.Predecessors[task].Select(before => depths[before] + 1).DefaultIfEmpty().Max();
        return depths;
    }

    public static GraphPlacement Place(PrecedenceGraph graph, double boxWidth, double boxHeight)
    {
        var depths = Depths(graph);
        var boxes = new Area[depths.Length];
        // Many tasks of one depth fill several columns, instead of one that is taller than any screen.
        var mostRows = (int)Math.Ceiling(Math.Sqrt(depths.Length));
        var columns = graph
            .Order.GroupBy(task => depths[task])
            .OrderBy(layer => layer.Key)
            .SelectMany(layer =>
                layer
                    .OrderBy(task =>
                        graph.Predecessors[task].Select(before => boxes[before].Top).DefaultIfEmpty().Average()
                    )
                    .Chunk(mostRows)
            );
        // The query is lazy, so each layer is sorted after the ones before it have their places.
        foreach (var (column, tasks) in columns.Index())
        foreach (var (row, task) in tasks.Index())
            boxes[task] = new Area(
                GraphPlacement.Margin + column * (boxWidth + ColumnGap),
                GraphPlacement.Margin + row * (boxHeight + RowGap),
                boxWidth,
                boxHeight
            );

        return new GraphPlacement(
            boxes,
            [
                .. graph.Predecessors.SelectMany(
                    (predecessors, task) => predecessors.Select(before => Join(boxes[before], boxes[task]))
                ),
            ],
            boxes.Max(box => box.Right) + GraphPlacement.Margin,
            boxes.Max(box => box.Bottom) + GraphPlacement.Margin,
            IsQuick: true
        );
    }

    private static PlacedEdge Join(Area from, Area to) =>
        new(
            $"M{Drawing.Point(from.Right, from.MiddleY)}L{Drawing.Point(to.Left - 8, to.MiddleY)}h3",
            (to.Left - 5, to.MiddleY),
            (to.Left, to.MiddleY)
        );
}
