using System.Globalization;
using EventSourcedLines.Engine.RobotLine;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats.Text;

namespace EventSourcedLines.Formats.Instances;

/// <summary>Reads a robot matrix: the task count, a line a task with its time on each robot type, then arcs.</summary>
internal static class RobotMatrixReader
{
    public static bool Recognises(TextFile file) =>
        file.Lines().Take(2).ToList() is [var count, var firstTask]
        && count.Text.All(char.IsAsciiDigit)
        && Cells(firstTask.Text) is { Length: > 1 } cells
        && cells.Any(cell => MeansCannot(cell) || char.IsAsciiDigit(cell[0]))
        && cells.Count(cell => !MeansCannot(cell) && cell.Any(char.IsLetter)) * 2 < cells.Length;

    public static DesignDraft Read(TextFile file, FileFaults faults)
    {
        var instance = new InstanceBuilder(file, faults);
        var tasks = instance.Design.Tasks;
        var (head, firstTask) = (file.Lines().First(), file.Lines().ElementAt(1));
        var count = instance.WholeNumber(head.Number, head.Text, "The number of tasks") ?? 0;
        faults.ThrowIfAny();

        var typeCount = Cells(firstTask.Text).Length;
        if (typeCount > RobotLineLimits.MostTypes)
            throw FileLimits.Exceeded(file.Place(firstTask.Number), RobotLineLimits.MostTypes, "robot types");
        var types = Enumerable.Range(1, typeCount).Select(number => $"R{number}").ToArray();
        instance.Design.RobotLine = new() { RobotTypes = { types.Select(id => new RobotType { Id = id }) } };

        foreach (var (line, text) in file.Lines().Skip(1))
        {
            if (tasks.Count < count && Cells(text).Length == typeCount)
                instance.AddTask(line, ReadTask(line, Cells(text)));
            else if (tasks.Count < count)
                throw new BadInputException(
                    file.Place(line),
                    $"Expected {typeCount} times for task {tasks.Count + 1} of {count}, one for each robot type, "
                        + $"not {FileFaults.Quote(text)}."
                );
            else if (InstanceBuilder.Words(text) is ["-1", "-1", ..])
                break;
            else
                instance.AddArc(line, text);
        }
        instance.CheckTaskCount(head.Number, count);
        return instance.Finish("a robot matrix", [$"Its {typeCount} robot types are named R1 to R{typeCount}."]);

        LineTask ReadTask(int line, string[] cells)
        {
            var task = new LineTask { Id = (tasks.Count + 1).ToString(CultureInfo.InvariantCulture) };
            foreach (var (type, cell) in types.Zip(cells))
                if (!MeansCannot(cell))
                    task.Times[type] = instance.Number(line, cell, $"The time of task {task.Id} on {type}") ?? 0;
            if (task.Times.Count == 0)
                faults.Add(file.Place(line), $"No robot type can do task {task.Id}.");
            return task;
        }
    }

    private static string[] Cells(string line) => line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);

    private static bool MeansCannot(string cell) => cell.Equals("Inf", StringComparison.OrdinalIgnoreCase);
}
