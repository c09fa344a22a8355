using EventSourcedLines.Engine.Primitives;
using EventSourcedLines.Engine.RobotLine.Rules.Bounding;
using EventSourcedLines.Engine.RobotLine.Rules.Compiled;
using EventSourcedLines.Engine.RobotLine.Rules.Solving;
using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Engine.RobotLine.Rules.Heuristics;

/// <summary>One thread's heuristic search. It builds and anneals by turns, with more effort as it goes on.</summary>
internal sealed class Improver(RuleProblem problem, Random random)
{
    private const long MostSlotLoads = 2_000_000;

    private readonly RuleLine _line = problem.Line;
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
        if (problem.Baseline is not null)
            problem.Offer(problem.Baseline.Plan);
        if (!problem.IsSettled)
            Build(tries: 1, steps => budget.Spend(steps) || budget.HasTime);
    }

    public void Improve(Budget budget, bool breaksTies)
    {
        while (budget.Spend(_line.TaskCount + 20) && !IsSettled(breaksTies))
        {
            var effort = random.LogUniform(1, 2 + Math.Min(_turns++, 500));
            var before = problem.Best;
            var tries = effort * _leanToBuilding * (2 + Math.Min(_line.TypeCount * _line.RobotsPerStation, 12));
            if (!breaksTies && (problem.Baseline is null || problem.BestPlan is null))
                Build(2 + (int)tries, budget.Spend);
            var built = problem.Best;

            // A success is followed up at once, as the next step down is often near.
            var changes = (long)(
                effort / _leanToBuilding * _line.Bundles.Count * (problem.Baseline is null ? 50 : 120)
            );
            while (!budget.IsSpent && !IsSettled(breaksTies) && Anneal(changes, breaksTies, budget))
                budget.Spend(_line.TaskCount);
            _leanToBuilding = Math.Clamp(
                _leanToBuilding * (built < before ? 1.5 : 1) / (problem.Best < built ? 1.3 : 1),
                0.3,
                3
            );
        }
    }

    private bool IsSettled(bool breaksTies) => breaksTies ? problem.TiesAreSettled : problem.IsSettled;

    private void Build(int tries, Func<long, bool> spend)
    {
        if (problem.Objective != Objective.CycleTime)
        {
            TryBuild(problem.Capacity);
            return;
        }

        // Up from the bound until a plan is found, then down from it in shrinking steps.
        for (var gap = problem.Bound / 16 + 1; problem.BestPlan is null && spend(0); gap *= 4)
            if (!TryBuild(Math.Min(problem.Capacity, problem.Bound + gap)) && gap >= problem.Capacity - problem.Bound)
                return;
        for (
            var step = (problem.Best - problem.Bound) / (tries == 1 ? 2 : 8) + 1;
            step > 0 && !problem.IsSettled && spend(0);

        )
            if (!TryBuild(Math.Max(problem.Bound, problem.Best - step)))
                step = step < problem.Best / 500 ? 0 : step / 3;

        bool TryBuild(long capacity) =>
            new LineBuilder(problem, capacity, random).Build(tries, spend) is { } plan
            && problem.Offer(_lastBuilt = plan);
    }

    private bool Anneal(long changes, bool breaksTies, Budget budget)
    {
        if (StartingPlan(breaksTies) is not { } plan)
            return false;
        var value = breaksTies ? problem.Best : problem.Best - 1;
        if (problem.Objective == Objective.CycleTime && !breaksTies && problem.BestPlan is not null)
            value -= (long)(Math.Max(0, value - problem.Bound) * Math.Pow(random.NextDouble(), 4) / 4);
        var stations = Math.Min(problem.StationsWithin(value), StationsFor(plan, breaksTies));
        if (
            (long)stations * _line.RobotsPerStation * _line.Times.VariantCount > MostSlotLoads
            || StationWindows.Find(_line, problem.CapacityWithin(value), stations) is not { } windows
        )
            return false;

        // Stations are merged or added at a random place, unless their numbers matter or the end is as good a place.
        var keepsNumbers = problem.Baseline is not null || random.Next(problem.FixedStations > 0 ? 2 : 4) == 0;
        var (scale, offset) = ((double)stations / Math.Max(1, plan.Stations.Length), random.NextDouble());
        var arrangement = Seating.Arrange(problem, windows, plan, at => keepsNumbers ? at : (int)(at * scale + offset));
        new Annealer(problem, windows, arrangement, breaksTies, random).Run(changes, budget);
        return problem.Offer(_lastAnnealed = problem.WithoutNeedlessStations(arrangement.ToPlan()));
    }

    private Plan? StartingPlan(bool breaksTies)
    {
        if (breaksTies)
            return problem.BestPlan;
        // A line built anew shares little with the baseline.
        if (problem.Baseline is { } baseline && (problem.BestPlan is not null || random.Next(2) == 0))
            return _lastAnnealed is null || random.Next(3) == 0 ? baseline.Plan
                : _turns < 4 || random.Next(2) == 0 ? _lastAnnealed
                : problem.BestPlan;
        return random.Next(8) switch
        {
            0 => Sketch,
            1 or 2 => _lastBuilt,
            3 or 4 or 5 => _lastAnnealed,
            _ => null,
        }
            ?? problem.BestPlan
            ?? _lastBuilt;
    }

    private int StationsFor(Plan plan, bool breaksTies)
    {
        var count = plan.Stations.Length;
        var spare = (int)random.LogUniform(1, 3 + count / 4.0) - 1;
        // A new station at the end costs no more moves than any other place.
        if (problem.Objective == Objective.Moves)
            return Math.Max(count, (int)StationWindows.StationsFor(_line, _line.Work.Total, problem.Capacity))
                + (breaksTies ? 0 : spare + (int)(problem.Bound * random.LogUniform(0.2, 1)));
        if (problem.Objective == Objective.CycleTime && !breaksTies)
            return problem.MostStations;
        if (problem.BestPlan is null)
            return Math.Max(count, problem.FixedStations) + spare;
        return problem.Objective == Objective.Stations ? problem.MostStations : Math.Max(1, count + random.Next(-1, 2));
    }
}
