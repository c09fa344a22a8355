using EventSourcedLines.Engine.RobotLine.Rules.Conflicts;
using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Engine.RobotLine.Rules;

/// <summary>Solves a robot line with fixed times, whatever its rules and goal.</summary>
internal static class RuleRobotLine
{
    public static void Solve(Search search)
    {
        var goal = new RuleGoal(search);
        var line = goal.Line;
        var budget = new Budget(search);
        var solver = new RuleSearch(goal, budget);
        var share = goal.TieBreak switch
        {
            TieBreak.EvenLoads => 0.7,
            TieBreak.LeastUpheaval => 0.95,
            _ => 1,
        };
        solver.Optimise(budget.Share(share), search.Options.StartingLayout is { } start ? line.PlanOf(start) : null);
        if (goal is { BestPlan: null, IsSettled: false } && !budget.IsSpent)
            solver.Optimise(budget);

        if (goal.IsInfeasible)
            search.ProveInfeasible(RuleConflicts.Explain(line, budget));
        else
            solver.BreakTies(budget);
    }
}
