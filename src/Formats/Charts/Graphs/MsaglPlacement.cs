using EventSourcedLines.Engine.Precedence;
using EventSourcedLines.Formats.Charts.Canvas;
using Microsoft.Msagl.Core;
using Microsoft.Msagl.Core.Geometry;
using Microsoft.Msagl.Core.Geometry.Curves;
using Microsoft.Msagl.Core.Layout;
using Microsoft.Msagl.Layout.Layered;

namespace EventSourcedLines.Formats.Charts.Graphs;

/// <summary>A layered layout by Msagl, with few crossings and arrows that go round the tasks.</summary>
internal static class MsaglPlacement
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    /// <summary>Null when the library runs out of time or gives up on the graph.</summary>
    public static GraphPlacement? Place(PrecedenceGraph graph, double boxWidth, double boxHeight)
    {
        var geometry = new GeometryGraph { Margins = GraphPlacement.Margin };
        var nodes = Array.ConvertAll(graph.Order, _ => new Node(
            CurveFactory.CreateRectangle(boxWidth, boxHeight, new Point())
        ));
        foreach (var node in nodes)
            geometry.Nodes.Add(node);
        // The library gathers loose tasks where its edges end. They run backwards here, so that is the line's start.
        foreach (var (task, predecessors) in graph.Predecessors.Index())
        foreach (var predecessor in predecessors)
            geometry.Edges.Add(
                new Edge(nodes[task], nodes[predecessor])
                {
                    EdgeGeometry = { SourceArrowhead = new Arrowhead { Length = 6 } },
                }
            );

        var settings = new SugiyamaLayoutSettings
        {
            Transformation = PlaneTransformation.Rotation(-Math.PI / 2),
            LayerSeparation = 0.45 * boxWidth,
            NodeSeparation = 12,
            MinNodeHeight = boxHeight,
            MinNodeWidth = boxHeight,
        };
        var cancel = new CancelToken();
        using var timer = new Timer(_ => cancel.Canceled = true, null, Patience, Timeout.InfiniteTimeSpan);
        try
        {
            new LayeredLayout(geometry, settings).Run(cancel);
            geometry.UpdateBoundingBox();
            return Read(geometry, nodes);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // Besides being cancelled, the library has no stated way of failing. A plainer drawing beats no page.
            return null;
        }
    }

    private static GraphPlacement Read(GeometryGraph geometry, Node[] nodes)
    {
        (double X, double Y) At(Point point) => (point.X - geometry.Left, geometry.Top - point.Y);
        string Text(Point point) => Drawing.Point(At(point).X, At(point).Y);
        string Steps(ICurve curve) =>
            curve switch
            {
                Curve whole => string.Concat(whole.Segments.Select(Steps)),
                CubicBezierSegment bend => $"C{Text(bend.B(1))} {Text(bend.B(2))} {Text(bend.B(3))}",
                _ => $"L{Text(curve.End)}",
            };

        return new GraphPlacement(
            Array.ConvertAll(nodes, node => new Area(
                At(node.BoundingBox.LeftTop).X,
                At(node.BoundingBox.LeftTop).Y,
                node.Width,
                node.Height
            )),
            [
                .. geometry.Edges.Select(edge => new PlacedEdge(
                    $"M{Text(edge.Curve.Start)}{Steps(edge.Curve)}",
                    At(edge.Curve.Start),
                    At(edge.EdgeGeometry.SourceArrowhead.TipPosition)
                )),
            ],
            geometry.Width,
            geometry.Height,
            IsQuick: false
        );
    }
}
