using System.Globalization;
using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats.Text;

namespace EventSourcedLines.Formats.Instances;

/// <summary>Gathers the numbered tasks and arcs of a benchmark instance, and remembers their lines.</summary>
internal sealed class InstanceBuilder(TextFile file, FileFaults faults)
{
    private readonly List<int> _taskLines = [];
    private readonly List<(int Line, string From, string To)> _arcs = [];

    public Design Design { get; } = new();

    /// <summary>The lines of the design's own fields, by field name.</summary>
    public Dictionary<string, int> FieldLines { get; } = [];

    public static string[] Words(string line) =>
        line.Split([' ', '\t', ',', ';'], StringSplitOptions.RemoveEmptyEntries);

    public double? Number(int line, string text, string meaning)
    {
        if (double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
            return number;
        faults.Add(file.Place(line), $"{meaning} is {FileFaults.Quote(text)}, which is not a number.");
        return null;
    }

    public int? WholeNumber(int line, string text, string meaning)
    {
        if (int.TryParse(text, CultureInfo.InvariantCulture, out var number))
            return number;
        faults.Add(file.Place(line), $"{meaning} is {FileFaults.Quote(text)}, which is not a whole number.");
        return null;
    }

    public void AddTask(int line, string id, string time) =>
        AddTask(line, new LineTask { Id = id, Time = Number(line, time, $"The time of task {id}") ?? 0 });

    public void AddTask(int line, LineTask task)
    {
        if (_taskLines.Count == DesignValidator.MostTasks)
            throw FileLimits.Exceeded(file.Place(line), DesignValidator.MostTasks, "tasks");
        Design.Tasks.Add(task);
        _taskLines.Add(line);
    }

    public void AddArc(int line, string text)
    {
        if (_arcs.Count == FileLimits.MostRelations)
            throw FileLimits.Exceeded(file.Place(line), FileLimits.MostRelations, "relations");
        if (Words(text) is [var from, var to])
            _arcs.Add((line, from, to));
        else
            faults.Add(file.Place(line), $"Expected two tasks, as in \"1,2\", not {FileFaults.Quote(text)}.");
    }

    public void CheckTaskCount(int line, int stated)
    {
        if (stated != Design.Tasks.Count)
            faults.Add(
                file.Place(line),
                $"The file states {Wording.Count(stated, "task")} and gives times for {Design.Tasks.Count}."
            );
    }

    /// <param name="format">Its name with the article, such as "an alb".</param>
    public DesignDraft Finish(string format, IEnumerable<string> notes)
    {
        var tasks = Design.Tasks.DistinctBy(task => task.Id).ToDictionary(task => task.Id);
        var firstArcLines = new Dictionary<string, int>();
        foreach (var (line, from, to) in _arcs.DistinctBy(arc => (arc.From, arc.To)))
        {
            if (!tasks.ContainsKey(from) || !tasks.TryGetValue(to, out var successor))
            {
                var unknown = FileFaults.Quote(tasks.ContainsKey(from) ? to : from);
                faults.Add(file.Place(line), $"The relation names task {unknown}, which does not exist.");
                continue;
            }
            successor.Predecessors.Add(from);
            firstArcLines.TryAdd(to, line);
        }

        var relations = Wording.Count(Design.Tasks.Sum(task => task.Predecessors.Count), "relation");
        var summary = $"Read {format} file with {Wording.Count(Design.Tasks.Count, "task")} and {relations}.";
        return new DesignDraft(new ParsedDesign { Design = Design, Notes = { summary, notes } }, PlaceOf);

        string PlaceOf(string path) =>
            DesignDraft.TaskOf(path) switch
            {
                (var index, "predecessors") => file.Place(firstArcLines[Design.Tasks[index].Id]),
                var (index, _) => file.Place(_taskLines[index]),
                null => FieldLines.TryGetValue(path, out var line) ? file.Place(line) : file.Name,
            };
    }
}
