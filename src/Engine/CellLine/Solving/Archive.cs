using EventSourcedLines.Engine.CellLine.Compiled;
using EventSourcedLines.Engine.CellLine.Heuristics;
using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Engine.CellLine.Solving;

/// <summary>The lines found so far that no other beats. Every stage of a solve adds to it and starts from it.</summary>
internal sealed class Archive(Search search, CellProblem problem, Action onChange)
{
    private const long PolishEffort = 1_000_000;

    private readonly List<Draft> _lines = [];
    private readonly Objective[] _tieBreaks = [.. search.Options.TieBreaks.Union(SingleObjectives.All)];
    private (Aim? Aim, Draft? Line) _latest;

    /// <summary>
    /// Adds the line polished, and also with the least equipment that keeps this reserve. Returns the first.
    /// </summary>
    public Draft Add(Draft line, long leastReserve)
    {
        var effort = new Effort(search, 1, PolishEffort);
        var polished = Polish.Apply(problem, line, effort);
        var trimmed = Polish.Trim(problem, polished, Math.Min(leastReserve, polished.Reserve));
        var isNew = Keep(polished);
        if (trimmed.Totals != polished.Totals)
            isNew |= Keep(Polish.Apply(problem, trimmed, effort));
        if (isNew)
            onChange();
        return polished;
    }

    /// <summary>The best within the aim's limits, with ties broken by the other objectives.</summary>
    public Draft? Best(Aim aim)
    {
        if (!ReferenceEquals(_latest.Aim, aim))
            _latest = (
                aim,
                _lines.Where(aim.Admits).Min(Comparer<Draft>.Create((left, right) => Compare(aim, left, right)))
            );
        return _latest.Line;
    }

    private int Compare(Aim aim, Draft left, Draft right) =>
        _tieBreaks
            .Select(objective => objective.Sign() * Compare(left.ValueOf(objective), right.ValueOf(objective)))
            .Prepend(Compare(aim.ValueOf(left), aim.ValueOf(right)))
            .FirstOrDefault(order => order != 0);

    private static int Compare(double left, double right) =>
        Math.Abs(left - right) <= SingleObjectives.Rounding(left) / 2 ? 0 : left.CompareTo(right);

    private bool Keep(Draft line)
    {
        if (_lines.Exists(other => IsAsGood(other, line)))
            return false;
        _lines.RemoveAll(other => IsAsGood(line, other));
        _lines.Add(line);
        _latest = default;
        return true;
    }

    private static bool IsAsGood(Draft line, Draft other) =>
        line.Reserve >= other.Reserve && line.Totals.IsWithin(other.Totals);
}
