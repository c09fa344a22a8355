using EventSourcedLines.Engine.Primitives;

namespace EventSourcedLines.Engine.CellLine.Compiled;

/// <summary>
/// A task that has started and not ended. Its earlier shares need not be fixed yet: what is left of it can be any
/// percent from <paramref name="Least"/> to <paramref name="Most"/>.
/// </summary>
internal readonly record struct OpenTask(int Task, int Least, int Most);

/// <summary>The first stations of a line, and the state in which they leave the product.</summary>
internal sealed class PartialLine
{
    // One bit for each task that has ended, then one for each part that is loaded.
    private readonly ulong[] _marks;
    private readonly int _taskCount;

    public PartialLine(CellProblem problem)
    {
        _taskCount = TasksLeft = problem.Tasks.Length;
        _marks = new ulong[Bits.WordsFor(_taskCount + problem.Parts.Length)];
    }

    /// <param name="open">All open tasks after the new station, in rising order.</param>
    public PartialLine(CellProblem problem, Aim aim, PartialLine before, Kit kit, Piece[] pieces, OpenTask[] open)
    {
        (Before, Kit, Pieces, Open) = (before, kit, pieces, open);
        (_marks, _taskCount) = ([.. before._marks], before._taskCount);
        (Weight, TasksLeft, CriticalTasks) = (before.Weight, before.TasksLeft, before.CriticalTasks);
        Totals = before.Totals + aim.Watched(kit.PriceAfter(before.CriticalTasks));
        foreach (var piece in pieces)
        {
            var task = problem.Tasks[piece.Task];
            foreach (var part in task.Parts)
            {
                Weight += IsLoaded(part) ? 0 : problem.Parts[part].Weight;
                Bits.Add(_marks, _taskCount + part);
            }
            if (!piece.IsLast)
                continue;
            Bits.Add(_marks, piece.Task);
            TasksLeft--;
            CriticalTasks += task.IsCritical ? 1 : 0;
        }
    }

    /// <summary>Takes two lines for equal when the same tasks have ended and the same are open.</summary>
    public static IEqualityComparer<PartialLine> ByProgress { get; } =
        EqualityComparer<PartialLine>.Create((left, right) => left!.HasProgressOf(right!), line => line.HashProgress());

    public PartialLine? Before { get; }

    /// <summary>Of the last station.</summary>
    public Kit? Kit { get; }

    /// <summary>Of the last station.</summary>
    public Piece[] Pieces { get; } = [];

    public OpenTask[] Open { get; } = [];

    /// <summary>
    /// For each process type, the two-robot time that its open tasks have left beyond the least of each. It arises
    /// when they compete for one station's room. Null means none.
    /// </summary>
    public long[]? Surplus { get; init; }

    /// <summary>All open tasks can be at their least together.</summary>
    public bool IsExact { get; init; } = true;

    /// <summary>Those that the aim watches.</summary>
    public Totals Totals { get; }

    public int Stations => (int)Totals.Stations;

    public long Weight { get; }

    public int TasksLeft { get; }

    /// <summary>Those that have ended.</summary>
    public int CriticalTasks { get; }

    public bool IsDone(int task) => Bits.Has(_marks, task);

    public bool IsLoaded(int part) => Bits.Has(_marks, _taskCount + part);

    /// <summary>What is left of a task that has not ended. Only one that has not started has a most of 100.</summary>
    public OpenTask Rest(int task)
    {
        foreach (var open in Open)
            if (open.Task == task)
                return open;
        return new OpenTask(task, 100, 100);
    }

    /// <summary>The tasks of a type that the next station could work on, in rising order.</summary>
    public List<int> Candidates(CellProblem problem, int type)
    {
        var candidates = new List<int>();
        for (var number = 0; number < _taskCount; number++)
        {
            var task = problem.Tasks[number];
            var isReady = task.Type == type && !IsDone(number);
            for (var at = 0; isReady && at < task.Predecessors.Length; at++)
                isReady =
                    IsDone(task.Predecessors[at])
                    || (problem.SharesStations && candidates.BinarySearch(task.Predecessors[at]) >= 0);
            if (isReady)
                candidates.Add(number);
        }
        return candidates;
    }

    /// <summary>This line after each of its stations, first to last.</summary>
    public PartialLine[] Steps()
    {
        var steps = new PartialLine[Stations];
        for (var step = this; step.Before is not null; step = step.Before)
            steps[step.Stations - 1] = step;
        return steps;
    }

    private bool HasProgressOf(PartialLine other)
    {
        var isSame = Open.Length == other.Open.Length && _marks.AsSpan().SequenceEqual(other._marks);
        for (var at = 0; isSame && at < Open.Length; at++)
            isSame = Open[at].Task == other.Open[at].Task;
        return isSame;
    }

    private int HashProgress()
    {
        ulong hash = 0;
        foreach (var word in _marks)
            hash = (hash ^ hash >> 29 ^ word) * 0x9E3779B97F4A7C15;
        foreach (var open in Open)
            hash ^= Bits.Hash(open.Task);
        return (int)(hash >> 32 ^ hash);
    }
}
