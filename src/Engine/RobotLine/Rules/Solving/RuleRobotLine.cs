using EventSourcedLines.Engine.RobotLine.Rules.Conflicts;
using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Engine.RobotLine.Rules.Solving;

/// <summary>Solves a robot line with fixed times, whatever its rules and objective.</summary>
internal static class RuleRobotLine
{
    public static void Solve(Search search)
    {
        var problem = new RuleProblem(search);
        var line = problem.Line;
        var budget = new Budget(search);
        var solver = new RuleSearch(problem, budget);
        var share = problem.TieBreak switch
        {
            TieBreak.EvenLoads => 0.7,
            TieBreak.LeastUpheaval => 0.95,
            _ => 1,
        };
        solver.Optimise(budget.Share(share), search.Options.StartingLayout is { } start ? line.PlanOf(start) : null);
        if (problem is { BestPlan: null, IsSettled: false } && !budget.IsSpent)
            solver.Optimise(budget);

        if (problem.IsInfeasible)
            search.ProveInfeasible(RuleConflicts.Explain(line, budget));
        else
            solver.BreakTies(budget);
    }
}
