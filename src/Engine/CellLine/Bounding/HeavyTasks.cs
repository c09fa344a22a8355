using EventSourcedLines.Engine.CellLine.Compiled;

namespace EventSourcedLines.Engine.CellLine.Bounding;

/// <summary>
/// Finds the tasks that cannot start before the product is too heavy for the weaker handler. Their stations, and all
/// after them, need the stronger one.
/// </summary>
internal sealed class HeavyTasks(CellProblem problem)
{
    private readonly bool[] _isHeavy = new bool[problem.Tasks.Length];

    public long Limit { get; } = problem.Offers.Handlers.Min(handler => handler.Lifts);

    /// <summary>Empty if the weaker handler can lift the product always, or cannot any longer.</summary>
    public ReadOnlySpan<bool> After(PartialLine line)
    {
        if (line.Weight > Limit || problem.FullWeight <= Limit)
            return [];
        for (var number = 0; number < _isHeavy.Length; number++)
            _isHeavy[number] = !line.IsDone(number) && IsHeavy(line, problem.Tasks[number]);
        return _isHeavy;
    }

    private bool IsHeavy(PartialLine line, CellTask task)
    {
        foreach (var predecessor in task.Predecessors)
            if (_isHeavy[predecessor])
                return true;
        var weight = line.Weight;
        foreach (var part in task.PartsSoFar)
            weight += line.IsLoaded(part) ? 0 : problem.Parts[part].Weight;
        return weight > Limit;
    }
}
