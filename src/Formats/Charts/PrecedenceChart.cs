using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Comparing;
using EventSourcedLines.Engine.Precedence;
using EventSourcedLines.Formats.Charts.Canvas;
using EventSourcedLines.Formats.Charts.Graphs;

namespace EventSourcedLines.Formats.Charts;

/// <summary>The precedence graph, from left to right, coloured by station.</summary>
public static class PrecedenceChart
{
    public const int MostTasks = 3000;
    public const int MostRelations = 12_000;

    /// <summary>Null for a design with no tasks, or with more tasks or relations than a drawing can show.</summary>
    public static Chart? Draw(Design design, Layout? layout)
    {
        var tasks = design.Tasks;
        if (tasks.Count is 0 or > MostTasks || tasks.Sum(task => task.Predecessors.Count) > MostRelations)
            return null;
        var places = LayoutDifferences.PlacesOf(layout);
        var width = Math.Clamp(Math.Ceiling(tasks.Max(task => Drawing.WidthOf(task.Id)) * 1.15) + 12, 66, 150);
        var placement = GraphPlacement.Of(new PrecedenceGraph(design), width, 34);

        var drawing = new Drawing();
        foreach (var edge in placement.Edges)
        {
            drawing.Path(edge.Steps, "edge");
            drawing.Arrowhead(edge.End.X, edge.End.Y, edge.Tip.X, edge.Tip.Y);
        }
        foreach (var (task, box) in tasks.Zip(placement.Boxes))
        {
            var stations = places[task.Id].Select(place => place.Station).Distinct().ToList();
            var time = task.HasTime ? Amounts.Seconds(task.Time) : "";
            var where = stations switch
            {
                [] => layout is null ? time : "nowhere",
                [var only] => $"St. {only}",
                _ => $"St. {stations[0]}–{stations[^1]}",
            };
            string[] facts = [$"{task.Id} {task.Name}".TrimEnd(), time, ChangeSentences.Places(places[task.Id])];
            var style = stations.Count > 0 ? Drawing.Colour(stations[0] - 1) : "bare";
            drawing.Box(
                box.Left,
                box.Top,
                box.Width,
                box.Height,
                $"node {style}",
                string.Join(", ", facts.Where(fact => fact.Length > 0))
            );
            drawing.Text(
                box.MiddleX,
                box.MiddleY - (where.Length > 0 ? 7 : 0),
                Drawing.Fit(task.Id, (box.Width - 6) / 1.14),
                "strong"
            );
            drawing.Text(box.MiddleX, box.MiddleY + 7, Drawing.Fit(where, box.Width - 4));
        }

        var stationCount = layout?.Stations.Count ?? 0;
        var caption =
            (
                placement.Edges.Count > 0
                    ? "An arrow leads from a task to one that must follow it."
                    : "No task has to wait for another."
            )
            + (
                stationCount > Drawing.Colours
                    ? $" Colours repeat every {Wording.Count(Drawing.Colours, "station")}."
                    : ""
            )
            + (
                placement.IsQuick && placement.Edges.Count > 0
                    ? " This graph is large, so its arrows run straight and may pass behind tasks."
                    : ""
            );
        var legend = Enumerable
            .Range(1, Math.Min(stationCount, Drawing.Colours))
            .Select(number => new LegendEntry(
                Drawing.Colour(number - 1),
                number + Drawing.Colours > stationCount
                    ? $"Station {number}"
                    : $"Station {number}, {number + Drawing.Colours}, …"
            ));
        return drawing.Finish(placement.Width, placement.Height, "Precedence", caption, legend) with
        {
            Scrolls = placement.Width > 1.3 * Chart.FullWidth || placement.Height > 900,
            StartsFitted = !placement.IsQuick || placement.Width <= 3 * Chart.FullWidth,
        };
    }
}
