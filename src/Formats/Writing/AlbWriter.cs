using System.Globalization;
using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Precedence;
using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Formats.Writing;

/// <summary>Writes a plain line in the alb format, which numbers its tasks from 1 and has no names.</summary>
internal static class AlbWriter
{
    public static string Write(Design design)
    {
        EnsurePlain(design);
        var tasks = design.Tasks.Index().All(task => task.Item.Id == $"{task.Index + 1}")
            ? [.. design.Tasks]
            : new PrecedenceGraph(design).Order.Select(task => design.Tasks[task]).ToList();
        var numbers = tasks.Index().ToDictionary(task => task.Item.Id, task => task.Index + 1);

        List<string> lines = ["<number of tasks>", $"{tasks.Count}", ""];
        if (Ticks.CycleOf(design) is { } cycle)
            lines.AddRange("<cycle time>", Number(design.HasCycleTime ? design.CycleTime : Ticks.ToSeconds(cycle)), "");
        if (design.HasMaxStations)
            lines.AddRange("<number of stations>", $"{design.MaxStations}", "");
        lines.Add("<task times>");
        lines.AddRange(tasks.Select(task => $"{numbers[task.Id]} {Number(task.Time)}"));
        lines.AddRange("", "<precedence relations>");
        lines.AddRange(tasks.SelectMany(task => task.Predecessors.Select(id => $"{numbers[id]},{numbers[task.Id]}")));
        lines.AddRange("", "<end>", "");
        return string.Join('\n', lines);
    }

    // Dropping a rule would hand on an easier line under the same name.
    private static void EnsurePlain(Design design)
    {
        var rest = design.Clone();
        (rest.Title, rest.Description, rest.Demand) = ("", "", null);
        rest.ClearPace();
        rest.ClearMaxStations();
        if (rest.RobotLine is { RobotsPerStation: 1 })
            rest.RobotLine.ClearRobotsPerStation();
        if (rest.RobotLine?.CalculateSize() == 0)
            rest.ClearLineModel();
        rest.Tasks.Clear();

        var cells = new FieldCells([]);
        var lost = design
            .Tasks.SelectMany(task => cells.Of(task))
            .Concat(cells.Of(rest))
            .Select(cell => cell.Path.Split('[')[0])
            .Except(["id", "name", "time", "predecessors", "attributes"])
            .ToList();
        if (lost.Count > 0)
            throw new BadInputException(
                "format",
                $"An alb file holds a plain robot line, and this design also has {Wording.List(lost, most: 5)}. Write a design file or a workbook."
            );
    }

    private static string Number(double seconds) => seconds.ToString(CultureInfo.InvariantCulture);
}
