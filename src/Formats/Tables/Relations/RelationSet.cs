using EventSourcedLines.Formats.Sheets;

namespace EventSourcedLines.Formats.Tables.Relations;

/// <summary>Gathers precedence from any number of places into the design, each relation once.</summary>
internal sealed class RelationSet(
    Design design,
    Dictionary<int, (TaskLookup Lookup, int[] Tasks)> scopes,
    TableReading reading
)
{
    // Packed into one number, the relations of a chain would share a bucket for some counts of tasks.
    private readonly HashSet<(int Before, int After)> _known = [];
    private readonly Func<string>?[] _places = new Func<string>?[design.Tasks.Count];
    private bool _notedSplit;

    public TaskLookup Lookup { get; } = new(design.Tasks);

    public int Count => _known.Count;

    /// <summary>Where the task's first predecessor was given.</summary>
    public string PlaceOf(int task) => _places[task]?.Invoke() ?? reading.Source.File.Name;

    public void Add(int before, int after, Func<string> place)
    {
        if (!_known.Add((before, after)))
            return;
        if (_known.Count > FileLimits.MostRelations)
            throw FileLimits.Exceeded(place(), FileLimits.MostRelations, "relations");
        design.Tasks[after].Predecessors.Add(design.Tasks[before].Id);
        _places[after] ??= place;
    }

    /// <summary>The tasks that a cell lists. What it lists besides is recorded as a fault.</summary>
    public List<int> Listed(Cell cell, Func<string> place, TaskLookup? among = null)
    {
        var list = TaskList.Read(cell, among ?? Lookup);
        foreach (var fault in list.Faults)
            reading.Faults.Add(place(), $"The cell lists {fault}");
        if (list.SplitANumber && !_notedSplit)
        {
            _notedSplit = true;
            reading.Notes.Add(
                $"Numbers such as {FileFaults.Quote(cell.Text)} ({place()}) were read as lists of tasks."
            );
        }
        return list.Tasks;
    }

    /// <summary>Relates a task to each one that a cell lists as its predecessors, or else as its successors.</summary>
    public void AddListed(int task, Cell cell, bool asPredecessors, Func<string> place)
    {
        var listed = scopes.TryGetValue(task, out var scope)
            ? Listed(cell, place, scope.Lookup).ConvertAll(other => scope.Tasks[other])
            : Listed(cell, place);
        foreach (var other in listed)
            Add(asPredecessors ? other : task, asPredecessors ? task : other, place);
    }
}
