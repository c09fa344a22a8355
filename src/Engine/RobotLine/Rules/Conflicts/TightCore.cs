using EventSourcedLines.Engine.RobotLine.Rules.Compiled;
using EventSourcedLines.Engine.RobotLine.Rules.Solving;
using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Engine.RobotLine.Rules.Conflicts;

/// <summary>
/// The few tasks that rules hem in: those due by some station, and groups that must be shared among robots. If they
/// have no plan, neither has the line, and that can be proved even when the whole line is too large for CP-SAT.
/// </summary>
internal static class TightCore
{
    public static bool Refutes(RuleProblem problem, Budget budget)
    {
        var line = problem.Line;
        var isDue = new bool[line.Groups.Count];
        for (var group = isDue.Length - 1; group >= 0; group--)
            isDue[group] =
                line.AllowedStations[group] is not null || line.Groups.Successors[group].Any(next => isDue[next]);
        var tasks = Enumerable
            .Range(0, isDue.Length)
            .Where(group => isDue[group] || line.Bundles.OfGroup[group].Length > 1)
            .SelectMany(group => line.Groups.Tasks[group])
            .Select(task => line.Design.Tasks[task].Id)
            .ToHashSet();
        if (tasks.Count == 0 || tasks.Count > line.TaskCount / 2 || budget.IsSpent)
            return false;

        var core = new RuleProblem(
            new RuleLine(Only(line.Design, tasks)),
            Objective.Unspecified,
            line.Times.CycleFor(problem.Capacity),
            problem.MostStations
        );
        new RuleSearch(core, budget).Optimise(budget);
        return core.IsInfeasible;
    }

    private static Design Only(Design design, HashSet<string> tasks)
    {
        var part = new Design { RobotLine = design.RobotSettings().Clone() };
        foreach (var task in design.Tasks.Where(task => tasks.Contains(task.Id)))
        {
            var copy = task.Clone();
            copy.Predecessors.Clear();
            copy.Predecessors.Add(task.Predecessors.Where(tasks.Contains));
            part.Tasks.Add(copy);
        }
        foreach (var group in part.RobotLine.Together.Concat(part.RobotLine.Apart))
        {
            var kept = group.Tasks.Where(tasks.Contains).ToList();
            group.Tasks.Clear();
            group.Tasks.Add(kept);
        }
        return part;
    }
}
