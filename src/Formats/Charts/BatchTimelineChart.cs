using EventSourcedLines.Formats.Charts.Canvas;
using Google.Protobuf.Collections;

namespace EventSourcedLines.Formats.Charts;

/// <summary>The schedule of a batch line: a row for each robot, coloured by product.</summary>
internal static class BatchTimelineChart
{
    public static double Reach(JudgedLine line) => TasksOf(line).Select(task => task.End).DefaultIfEmpty().Max();

    public static Chart Draw(JudgedLine line, ChartOptions options)
    {
        var products = line.Design.BatchLine.Products.Select(product => product.Id).DefaultIfEmpty("").ToList();
        var colours = products.Index().ToDictionary(product => product.Item, product => Drawing.Colour(product.Index));
        var robots = line.Design.BatchLine.Robots.Select(robot => robot.Id).Take(Timeline.MostRows).ToList();
        var (byRobot, finish) = (TasksOf(line).ToLookup(task => task.Robot), Reach(line));
        // Colour can say only one thing, so in a comparison it says what has moved.
        var marksMoves = options.Moved.Count > 0;

        var drawing = new Drawing();
        var timeline = new Timeline(drawing, options.Width, Math.Max(finish, options.Reach), robots);
        foreach (var robot in robots)
        {
            timeline.AddRow(robot, 1, finish);
            foreach (var task in byRobot[robot])
            {
                var name = $"task {line.Describe(task.Task)}{(task.Product.Length > 0 ? $" of {task.Product}" : "")}";
                var style =
                    options.Moved.Contains(task.Task) ? "moved"
                    : marksMoves ? "work"
                    : colours.GetValueOrDefault(task.Product, "work");
                if (task.Start > task.SetupStart)
                    timeline.AddBlock(task.SetupStart, task.Start, "overhead", "", $"Set-up for {name}");
                timeline.AddBlock(task.Start, task.End, style, task.Task, $"Batch of {name}");
            }
        }

        IEnumerable<LegendEntry> work = marksMoves
            ? [new("work", "Task"), new("moved", "Moved task")]
            : products.Take(Drawing.Colours).Select(id => new LegendEntry(colours[id], id.Length > 0 ? id : "Task"));
        return drawing.Finish(
            options.Width,
            timeline.Height + 4,
            "Schedule",
            "One row for each robot. A block is a task's whole batch."
                + (products.Count > Drawing.Colours ? $" Colours repeat after {Drawing.Colours} products." : ""),
            [.. work, new("overhead", "Set-up"), new("limit", $"Finish at {Amounts.Seconds(finish)}", Swatch.Line)]
        );
    }

    private static RepeatedField<ScheduledTask> TasksOf(JudgedLine line) => line.Evaluation.BatchSchedule?.Tasks ?? [];
}
