using System.Text;
using EventSourcedLines.Engine;

namespace EventSourcedLines.Formats.Writing;

/// <summary>Writes the precedence graph in Graphviz's DOT language.</summary>
internal static class DotWriter
{
    /// <param name="layout">Puts a frame around the tasks that start at each of its stations.</param>
    public static string Write(Design design, Layout? layout)
    {
        List<string> lines = ["digraph precedence {", "  rankdir=LR;", "  node [shape=box];"];
        if (design.Title.Length > 0)
            lines.Add($"  label={Quote(design.Title)};");
        lines.AddRange(design.Tasks.Select(task => $"  {Quote(task.Id)} [label={Quote(Label(task))}];"));
        lines.AddRange(
            from task in design.Tasks
            from predecessor in task.Predecessors
            select $"  {Quote(predecessor)} -> {Quote(task.Id)};"
        );

        var unplaced = design.Tasks.Select(task => task.Id).ToHashSet();
        foreach (var (index, station) in (layout?.Stations ?? []).Index())
        {
            var tasks = station.Robots.SelectMany(robot => robot.Tasks).Select(assignment => assignment.Task);
            var members = string.Concat(tasks.Where(unplaced.Remove).Select(task => $" {Quote(task)};"));
            lines.Add($"  subgraph cluster_{index + 1} {{ label=\"Station {index + 1}\";{members} }}");
        }
        return string.Join('\n', lines) + "\n}\n";
    }

    private static string Label(LineTask task)
    {
        var time =
            task.HasTime ? Wording.Seconds(task.Time)
            : task.Times.Count > 0 ? $"from {Wording.Seconds(task.Times.Values.Min())}"
            : "";
        return string.Join('\n', new[] { task.Id, task.Name, time }.Where(line => line.Length > 0));
    }

    private static string Quote(string text) =>
        $"\"{new StringBuilder(text).Replace(@"\", @"\\").Replace("\"", "\\\"").Replace("\n", @"\n").Replace("\r", @"\r")}\"";
}
