using EventSourcedLines.Engine.RobotLine.Rules.Conflicts;
using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Engine.RobotLine.Rules;

/// <summary>Solves a robot line with fixed times, whatever its rules and goal.</summary>
internal static class RuleRobotLine
{
    public static void Solve(Search search)
    {
        var (design, options) = (search.Design, search.Options);
        var line = new RuleLine(design);
        var goal = new RuleGoal(
            line,
            options.Objective,
            Ticks.CycleOf(design),
            design.StationLimit(),
            options.BaselineLayout
        )
        {
            TieBreak =
                options.EvenLoads ? TieBreak.EvenLoads
                : options.Objective == Objective.Moves ? TieBreak.LeastUpheaval
                : TieBreak.None,
            OnPlan = plan => search.Offer(line.LayoutOf(plan)),
            OnBound = bound => search.ProveBound(InPlannersUnit(line, options.Objective, bound)),
        };

        var budget = new Budget(search);
        var solver = new RuleSearch(goal, budget);
        var share = goal.TieBreak switch
        {
            TieBreak.EvenLoads => 0.7,
            TieBreak.LeastUpheaval => 0.95,
            _ => 1,
        };
        solver.Optimise(budget.Share(share), options.StartingLayout is { } start ? line.PlanOf(start) : null);
        if (goal is { BestPlan: null, IsSettled: false } && !budget.IsSpent)
            solver.Optimise(budget);

        if (goal.IsInfeasible)
            search.ProveInfeasible(RuleConflicts.Explain(line, budget));
        else
            solver.BreakTies(budget);
    }

    public static double InPlannersUnit(RuleLine line, Objective objective, long value) =>
        objective switch
        {
            Objective.CycleTime => Ticks.ToSeconds(line.Times.CycleFor(value)),
            Objective.Cost => value / RuleLine.PartsOfMoney,
            _ => value,
        };
}
