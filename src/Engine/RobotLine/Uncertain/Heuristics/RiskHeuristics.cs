using EventSourcedLines.Engine.RobotLine.Rules.Compiled;
using EventSourcedLines.Engine.RobotLine.Rules.Solving;
using EventSourcedLines.Engine.RobotLine.Uncertain.Compiled;
using EventSourcedLines.Engine.RobotLine.Uncertain.Solving;
using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Engine.RobotLine.Uncertain.Heuristics;

/// <summary>
/// Finds plans within the limit: by the beam on a simple line, and by the search for any mix of rules.
/// </summary>
internal sealed class RiskHeuristics(RiskLine line, RiskIncumbent best, Budget whole, int mostStations)
{
    private readonly SolveOptions _options = whole.Search.Options;
    private readonly Random _random = new(whole.Search.Options.Seed);
    private (RuleProblem Problem, RuleSearch Search, long Cycle)? _general;
    private int _beams;

    /// <summary>The beam builds a line anew, which does not serve the fewest moves.</summary>
    public bool HasBeam => line.IsSimple && best.Objective != Objective.Moves;

    public void RunBeam(RiskGrid grid, int width, Func<long, bool> spend)
    {
        var favoursHardTasks = _beams++ % 2 == 1;
        if (best.Objective == Objective.CycleTime)
            Shorten(grid, cycle => BeamAt(cycle, mostStations), () => spend(0));
        else
            BeamAt(
                grid.LongestCycle - best.Caution,
                best.Objective == Objective.Stations ? (int)Math.Min(best.Value, mostStations) : mostStations
            );

        bool BeamAt(long cycle, int stations)
        {
            var plans = new StationBeam(grid, cycle, width, favoursHardTasks, _random).Run(
                stations,
                whole.Search.Threads,
                spend
            );
            var isBetter = false;
            foreach (var plan in plans.Take(best.BreaksTiesByZ ? plans.Count : 1))
                isBetter |= best.Propose(grid, plan);
            return isBetter;
        }
    }

    public void RunGeneral(RiskGrid grid, Budget budget)
    {
        if (best.Objective == Objective.CycleTime)
        {
            Shorten(grid, AnyPlanAt, () => !budget.IsSpent);
            return;
        }
        var cycle = grid.LongestCycle - best.Caution;
        if (_general?.Cycle != cycle)
        {
            var problem = ProblemAt(grid, cycle, best.Objective, TieBreak.None);
            _general = (problem, new RuleSearch(problem, budget), cycle);
        }
        var (general, search, _) = _general.Value;
        // Its proofs rest on a meter that rounds towards more risk, so they end its own work and prove nothing here.
        general.Prove(best.Bound);
        search.Optimise(budget, Start);
        if (general.BestPlan is { } plan)
            best.Propose(grid, plan);

        bool AnyPlanAt(long trial)
        {
            var problem = ProblemAt(grid, trial, Objective.Unspecified, TieBreak.None);
            new RuleSearch(problem, budget).Optimise(budget.Share(0.25), Start);
            return problem.BestPlan is { } found && best.Propose(grid, found);
        }
    }

    /// <summary>Lowers z by trades with the best plan's last station.</summary>
    public void Relieve(RiskGrid grid, Budget budget)
    {
        if (best.BreaksTiesByZ && best.Plan is { Stations: [.., [_, ..]] } plan)
            best.Propose(
                grid,
                LastStation.Relieve(
                    line,
                    ProblemAt(grid, grid.LongestCycle - best.Caution, best.Objective, TieBreak.None),
                    plan,
                    budget.Spend
                )
            );
    }

    /// <summary>Evens the mean loads out, or spares robots a handover, as the line does with fixed times.</summary>
    public void BreakOtherTies(RiskGrid grid, Budget budget)
    {
        var isCycle = best.Objective == Objective.CycleTime;
        var problem = ProblemAt(
            grid,
            isCycle ? best.Value : grid.LongestCycle - best.Caution,
            isCycle ? Objective.Stations : best.Objective,
            _options.EvenLoads ? TieBreak.EvenLoads : TieBreak.LeastUpheaval
        );
        problem.Offer(best.Plan!);
        new RuleSearch(problem, budget).BreakTies(budget);
        if (problem.BestPlan is { } plan)
            best.Appeal(grid, plan);
    }

    private Plan? Start => best.Plan ?? (_options.StartingLayout is { } layout ? line.Rules.PlanOf(layout) : null);

    // Mean loads have their own test in that search. Above the cycle it leaves room for what skew and a high limit
    // allow.
    private RuleProblem ProblemAt(RiskGrid grid, long cycle, Objective objective, TieBreak tieBreak) =>
        new(line.Rules, objective, cycle + grid.MeanBeyondCycle, mostStations, _options.BaselineLayout)
        {
            Strain = grid.StrainAt(cycle),
            TieBreak = tieBreak,
        };

    // Steps down from the best cycle, by less after each failure.
    private void Shorten(RiskGrid grid, Func<long, bool> improvesAt, Func<bool> goesOn)
    {
        if (best.Plan is null && !improvesAt(grid.LongestCycle))
            return;
        var step = (long)((best.Value - best.Bound) * Math.Pow(0.5, 1 + 3 * _random.NextDouble())) + 1;
        for (var failures = 0; failures < 6 && step > 0 && !best.IsSettled && goesOn(); )
            if (!improvesAt(Math.Min(grid.LongestCycle, Math.Max(best.Bound, best.Value - step))))
                (step, failures) = (step / 3, failures + 1);
    }
}
