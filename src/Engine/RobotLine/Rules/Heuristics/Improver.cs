using EventSourcedLines.Engine.Primitives;
using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Engine.RobotLine.Rules.Heuristics;

/// <summary>One thread's heuristic search. It builds and anneals by turns, with more effort as it goes on.</summary>
internal sealed class Improver(RuleGoal goal, Random random)
{
    private const long MostSlotLoads = 2_000_000;

    private readonly RuleLine _line = goal.Line;
    private Plan? _lastBuilt;
    private Plan? _lastAnnealed;
    private int _turns;

    // Effort shifts towards whichever of building and annealing has been finding better plans.
    private double _leanToBuilding = 1;

    /// <summary>A plan from elsewhere that may break rules, but is worth repairing.</summary>
    public Plan? Sketch { get; set; }

    /// <summary>The quick first try, which only the clock can stop.</summary>
    public void Start(Budget budget)
    {
        if (goal.Baseline is not null)
            goal.Offer(goal.Baseline.Plan);
        if (!goal.IsSettled)
            Build(tries: 1, steps => budget.Spend(steps) || budget.HasTime);
    }

    public void Improve(Budget budget, bool breaksTies)
    {
        while (budget.Spend(_line.TaskCount + 20) && !IsSettled(breaksTies))
        {
            var effort = random.LogUniform(1, 2 + Math.Min(_turns++, 500));
            var before = goal.Best;
            var tries = effort * _leanToBuilding * (2 + Math.Min(_line.TypeCount * _line.RobotsPerStation, 12));
            if (!breaksTies && (goal.Baseline is null || goal.BestPlan is null))
                Build(2 + (int)tries, budget.Spend);
            var built = goal.Best;

            // A success is followed up at once, as the next step down is often near.
            var changes = (long)(effort / _leanToBuilding * _line.Bundles.Count * (goal.Baseline is null ? 50 : 120));
            while (!budget.IsSpent && !IsSettled(breaksTies) && Anneal(changes, breaksTies, budget))
                budget.Spend(_line.TaskCount);
            _leanToBuilding = Math.Clamp(
                _leanToBuilding * (built < before ? 1.5 : 1) / (goal.Best < built ? 1.3 : 1),
                0.3,
                3
            );
        }
    }

    private bool IsSettled(bool breaksTies) => breaksTies ? goal.TiesAreSettled : goal.IsSettled;

    private void Build(int tries, Func<long, bool> spend)
    {
        if (goal.Objective != Objective.CycleTime)
        {
            TryBuild(goal.Capacity);
            return;
        }

        // Up from the bound until a plan is found, then down from it in shrinking steps.
        for (var gap = goal.Bound / 16 + 1; goal.BestPlan is null && spend(0); gap *= 4)
            if (!TryBuild(Math.Min(goal.Capacity, goal.Bound + gap)) && gap >= goal.Capacity - goal.Bound)
                return;
        for (var step = (goal.Best - goal.Bound) / (tries == 1 ? 2 : 8) + 1; step > 0 && !goal.IsSettled && spend(0); )
            if (!TryBuild(Math.Max(goal.Bound, goal.Best - step)))
                step = step < goal.Best / 500 ? 0 : step / 3;

        bool TryBuild(long capacity) =>
            new LineBuilder(goal, capacity, random).Build(tries, spend) is { } plan && goal.Offer(_lastBuilt = plan);
    }

    private bool Anneal(long changes, bool breaksTies, Budget budget)
    {
        if (StartingPlan(breaksTies) is not { } plan)
            return false;
        var value = breaksTies ? goal.Best : goal.Best - 1;
        if (goal.Objective == Objective.CycleTime && !breaksTies && goal.BestPlan is not null)
            value -= (long)(Math.Max(0, value - goal.Bound) * Math.Pow(random.NextDouble(), 4) / 4);
        var stations = Math.Min(goal.StationsWithin(value), StationsFor(plan, breaksTies));
        if (
            (long)stations * _line.RobotsPerStation * _line.Times.VariantCount > MostSlotLoads
            || StationWindows.Find(_line, goal.CapacityWithin(value), stations) is not { } windows
        )
            return false;

        // Stations are merged or added at a random place, unless their numbers matter or the end is as good a place.
        var keepsNumbers = goal.Baseline is not null || random.Next(goal.FixedStations > 0 ? 2 : 4) == 0;
        var (scale, offset) = ((double)stations / Math.Max(1, plan.Stations.Length), random.NextDouble());
        var arrangement = Seating.Arrange(goal, windows, plan, at => keepsNumbers ? at : (int)(at * scale + offset));
        new Annealer(goal, windows, arrangement, breaksTies, random).Run(changes, budget);
        return goal.Offer(_lastAnnealed = goal.WithoutNeedlessStations(arrangement.ToPlan()));
    }

    private Plan? StartingPlan(bool breaksTies)
    {
        if (breaksTies)
            return goal.BestPlan;
        // A line built anew shares little with the baseline.
        if (goal.Baseline is { } baseline && (goal.BestPlan is not null || random.Next(2) == 0))
            return _lastAnnealed is null || random.Next(3) == 0 ? baseline.Plan
                : _turns < 4 || random.Next(2) == 0 ? _lastAnnealed
                : goal.BestPlan;
        return random.Next(8) switch
        {
            0 => Sketch,
            1 or 2 => _lastBuilt,
            3 or 4 or 5 => _lastAnnealed,
            _ => null,
        }
            ?? goal.BestPlan
            ?? _lastBuilt;
    }

    private int StationsFor(Plan plan, bool breaksTies)
    {
        var count = plan.Stations.Length;
        var spare = (int)random.LogUniform(1, 3 + count / 4.0) - 1;
        // A new station at the end costs no more moves than any other place.
        if (goal.Objective == Objective.Moves)
            return Math.Max(count, (int)StationWindows.StationsFor(_line, _line.Work.Total, goal.Capacity))
                + (breaksTies ? 0 : spare + (int)(goal.Bound * random.LogUniform(0.2, 1)));
        if (goal.Objective == Objective.CycleTime && !breaksTies)
            return goal.MostStations;
        if (goal.BestPlan is null)
            return Math.Max(count, goal.FixedStations) + spare;
        return goal.Objective == Objective.Stations ? goal.MostStations : Math.Max(1, count + random.Next(-1, 2));
    }
}
