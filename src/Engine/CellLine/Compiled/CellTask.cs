namespace EventSourcedLines.Engine.CellLine.Compiled;

/// <summary>A task as search sees it. Its times are in the units of <see cref="CellProblem"/>.</summary>
internal sealed class CellTask
{
    public required string Id { get; init; }

    public required int Type { get; init; }

    /// <summary>The time that two robots need for one percent of it. One robot needs twice as long.</summary>
    public required long PercentTime { get; init; }

    public required long Positioning { get; init; }

    public required bool IsDivisible { get; init; }

    public required bool IsCritical { get; init; }

    public required int[] Parts { get; init; }

    /// <summary>Without those that another predecessor implies.</summary>
    public int[] Predecessors { get; set; } = [];

    public int[] Successors { get; set; } = [];

    /// <summary>The parts that arrive at this task's first station in every layout.</summary>
    public int[] OwnParts { get; set; } = [];

    /// <summary>Its parts and those of all tasks before it.</summary>
    public int[] PartsSoFar { get; set; } = [];

    /// <summary>The nearest earlier task that differs in nothing but its id, or -1.</summary>
    public int Twin { get; set; } = -1;

    /// <summary>For each process type, the time that all tasks after this one need with the most robots.</summary>
    public long[] TimeAfter { get; set; } = [];

    /// <summary>The time for a share, without positioning and overlap.</summary>
    public long WorkTime(int percent, bool twoRobots) => PercentTime * percent << (twoRobots ? 0 : 1);
}

/// <summary>The share of a task that one station does.</summary>
internal readonly record struct Piece(int Task, int Percent, bool IsLast);
