using EventSourcedLines.Engine;
using EventSourcedLines.Formats.Text;

namespace EventSourcedLines.Formats.Instances;

/// <summary>Reads the tagged sections of the alb format (Otto, Otto and Scholl 2013).</summary>
internal static class AlbReader
{
    private const string TaskCount = "number of tasks";
    private const string CycleTime = "cycle time";
    private const string StationCount = "number of stations";
    private const string TaskTimes = "task times";
    private const string Relations = "precedence relations";
    private const string OrderStrength = "order strength";

    private static readonly string[] Sections =
    [
        TaskCount,
        CycleTime,
        StationCount,
        OrderStrength,
        TaskTimes,
        Relations,
    ];

    public static bool Recognises(TextFile file) =>
        file.Lines().Take(20).Any(line => Sections.Contains(TagOf(line.Text)));

    public static DesignDraft Read(TextFile file, FileFaults faults)
    {
        var instance = new InstanceBuilder(file, faults);
        var seen = new HashSet<string>();
        (int Line, int? Count) stated = default;
        string? section = null;
        var hasValue = false;
        foreach (var (line, text) in file.Lines())
        {
            if (TagOf(text) is { } tag)
            {
                (section, hasValue) = (tag, false);
                if (tag == "end")
                    break;
                if (!Sections.Contains(tag))
                    faults.Add(
                        file.Place(line),
                        $"The section {FileFaults.Quote(text)} is not supported. The sections read are {Wording.List(Sections)}."
                    );
                else if (!seen.Add(tag))
                    faults.Add(file.Place(line), $"The section <{tag}> is given twice.");
                continue;
            }
            switch (section)
            {
                case TaskCount or CycleTime or StationCount when hasValue:
                    faults.Add(
                        file.Place(line),
                        $"The section <{section}> holds a second value, {FileFaults.Quote(text)}."
                    );
                    break;
                case TaskCount:
                    stated = (line, instance.WholeNumber(line, text, "The number of tasks"));
                    break;
                case CycleTime when instance.Number(line, text, "The cycle time") is { } cycleTime:
                    instance.Design.CycleTime = cycleTime;
                    instance.FieldLines["cycle_time"] = line;
                    break;
                case StationCount when instance.WholeNumber(line, text, "The number of stations") is { } stations:
                    instance.Design.MaxStations = stations;
                    instance.FieldLines["max_stations"] = line;
                    break;
                case TaskTimes
                    when text.Split([' ', '\t', ':', ';', ','], 2, StringSplitOptions.RemoveEmptyEntries)
                        is [var id, var time]:
                    instance.AddTask(line, id, time);
                    break;
                case TaskTimes:
                    faults.Add(
                        file.Place(line),
                        $"Expected a task and its time, as in \"1 29\", not {FileFaults.Quote(text)}."
                    );
                    break;
                case Relations:
                    instance.AddArc(line, text);
                    break;
            }
            hasValue = true;
        }

        if (!seen.Contains(TaskTimes))
            faults.Add(file.Name, $"The file has no <{TaskTimes}> section.");
        else if (stated.Count is { } count)
            instance.CheckTaskCount(stated.Line, count);
        return instance.Finish(
            "an alb",
            section == "end" ? [] : ["The file has no <end> mark. Check that it is complete."]
        );
    }

    private static string? TagOf(string line) =>
        line is ['<', .. var tag, '>'] ? string.Join(' ', InstanceBuilder.Words(tag)).ToLowerInvariant() : null;
}
