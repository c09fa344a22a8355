using System.Globalization;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats.Text;

namespace EventSourcedLines.Formats.Instances;

/// <summary>Reads the IN2 format (Scholl 1993): the task count, one time a line, then arcs up to "-1,-1".</summary>
internal static class In2Reader
{
    public static bool Recognises(TextFile file) =>
        file.Lines().Take(2).ToList() is [var count, var firstTime]
        && count.Text.All(char.IsAsciiDigit)
        && firstTime.Text.Any(char.IsAsciiDigit)
        && !firstTime.Text.Any(char.IsLetter);

    public static DesignDraft Read(TextFile file, FileFaults faults)
    {
        var instance = new InstanceBuilder(file, faults);
        var tasks = instance.Design.Tasks;
        var head = file.Lines().First();
        var count = instance.WholeNumber(head.Number, head.Text, "The number of tasks") ?? 0;
        faults.ThrowIfAny();

        var ended = false;
        foreach (var (line, text) in file.Lines().Skip(1))
        {
            var words = InstanceBuilder.Words(text);
            // What follows the end mark is free text, some of it like arcs.
            ended = words is ["-1", "-1", ..];
            if (ended)
                break;
            if (tasks.Count == count)
                instance.AddArc(line, text);
            else if (words.Length == 1)
                instance.AddTask(line, (tasks.Count + 1).ToString(CultureInfo.InvariantCulture), words[0]);
            else
                // "1,2" could be an arc or a decimal comma; taking it for a time would hide a missing line.
                throw new BadInputException(
                    file.Place(line),
                    $"Expected the time of task {tasks.Count + 1} of {count} as one number such as 12.5, not {FileFaults.Quote(text)}."
                );
        }
        instance.CheckTaskCount(head.Number, count);
        return instance.Finish("an IN2", ended ? [] : ["The file has no end mark -1,-1. Check that it is complete."]);
    }
}
