using EventSourcedLines.Engine.RobotLine.Plain.Compiled;
using EventSourcedLines.Engine.RobotLine.Plain.Solving;
using EventSourcedLines.Engine.RobotLine.Rules.Compiled;
using EventSourcedLines.Engine.RobotLine.Rules.Solving;
using EventSourcedLines.Engine.RobotLine.Typed.Solving;
using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Engine.RobotLine.Rules.Bounding;

/// <summary>
/// Hands the specialised searches a simpler line. Where that line has the same layouts, they settle the problem;
/// elsewhere they give a bound, and a plan that is valid or worth repairing.
/// </summary>
internal sealed class SimplerLines(RuleProblem problem)
{
    private const double ShareIfInexact = 0.12;
    private const long StepsForAGlance = 500_000;

    private readonly RuleLine _line = problem.Line;
    private readonly int _robots = problem.Line.RobotsPerStation;

    /// <summary>The last plan found, which may break rules.</summary>
    public Plan? Sketch { get; private set; }

    /// <summary>Whether a simpler line loses nothing, so that it deserves all the time.</summary>
    public bool IsExact =>
        _line is { Times.VariantCount: 1, ApartSets: [] }
        && (_line.TypeCount == 1 || TypedRobotLine.Applies(problem))
        && problem is { FixedStations: 0, Strain: null, Objective: not Objective.Moves }
        && (_robots == 1 || (!HasPrecedence && _line.Groups.Count == _line.TaskCount));

    private bool HasPrecedence => _line.Groups.Predecessors.Any(before => before.Length > 0);

    public void Run(Budget budget)
    {
        if (problem is { Objective: Objective.Moves, BestPlan: not null })
            return;
        var bundles = _line.Bundles;
        var share = IsExact ? 1 : ShareIfInexact;
        if (TypedRobotLine.Applies(problem))
        {
            // The plain search has the better packing bounds, which count where the types differ little.
            var glance = budget.Share(share / 10).Steps(StepsForAGlance);
            RunPlain(bundles.Tasks, _line.Work.Own[0], _line.Groups.Predecessors, isBound: true, glance);
            Sketch = new TypedRobotLine(problem).Solve(budget.Share(share)) ?? Sketch;
            return;
        }
        if (_robots == 1)
        {
            RunPlain(bundles.Tasks, _line.Work.Own[0], _line.Groups.Predecessors, isBound: true, budget.Share(share));
            return;
        }

        // Without precedence, the robots of a station are just so many robots in a row.
        var times = Enumerable
            .Range(0, bundles.Count)
            .Select(bundle => bundles.Least(bundle, _line.Work.Variants[0]))
            .ToArray();
        RunPlain(
            bundles.Tasks,
            times,
            Array.ConvertAll(times, _ => Array.Empty<int>()),
            isBound: true,
            budget.Share(IsExact ? 1 : share / 3)
        );

        // Robots in a row that keep precedence can be gathered into stations, though that misses some layouts.
        if (HasPrecedence && !_line.KeepsRelatedOnOneRobot && !problem.IsSettled)
            RunPlain(
                _line.Groups.Tasks,
                _line.Work.Own[0],
                _line.Groups.Predecessors,
                isBound: false,
                budget.Share(share)
            );
    }

    private void RunPlain(int[][] tasks, long[] times, int[][] predecessors, bool isBound, Budget budget)
    {
        var mostValue = problem.Best - 1;
        var robotsOnLine = Math.Min(
            (long)problem.StationsWithin(mostValue) * _robots,
            _line.Supply.Sum(supply => (long)supply)
        );
        var mostRobots = (int)Math.Min(robotsOnLine, tasks.Length);
        if (budget.IsSpent || mostRobots < 1)
            return;

        // A bound is of use only until it meets the best plan.
        var run = PlainRun.Within(budget.Search) with
        {
            Spend = steps => budget.Spend(steps) && !problem.IsSettled,
            OnLayout = robots => problem.Offer(Sketch = PlanOf(robots, tasks)),
        };
        var line = new PlainLine(times, predecessors);
        if (problem.Objective == Objective.CycleTime)
            PlainSearch.ShortestCycle(
                line,
                mostRobots,
                problem.CapacityWithin(mostValue),
                run with
                {
                    OnBound = isBound ? problem.Prove : null,
                }
            );
        else
        {
            var result = PlainSearch.FewestStations(
                line,
                problem.Capacity,
                mostRobots,
                run with
                {
                    OnBound = isBound ? ProveRobots : null,
                }
            );
            if (isBound)
                ProveRobots(result.Bound);
        }

        void ProveRobots(long robots)
        {
            var stations = (robots + _robots - 1) / _robots;
            problem.Prove(
                robots > mostRobots ? RuleProblem.NoPlan
                : problem.Objective == Objective.Stations ? stations
                : problem.Objective == Objective.Cost ? RuleBounds.CostOf(_line, stations, robots)
                : 0
            );
        }
    }

    private Plan PlanOf(int[][] robots, int[][] tasksOf)
    {
        var supplyLeft = (int[])_line.Supply.Clone();
        var works = robots.Select(items => Equip([.. items.SelectMany(item => tasksOf[item])], supplyLeft));
        return new Plan([.. works.Chunk(_robots)]);
    }

    // The fastest type that is left and can do the most of the tasks; for cost, the cheapest that fits.
    private RobotLoad Equip(int[] tasks, int[] supplyLeft)
    {
        var best = _line.TypeCount == 1 ? 0 : Enumerable.Range(0, _line.TypeCount).MinBy(Drawbacks);
        supplyLeft[best]--;
        return new RobotLoad(best, tasks);

        (bool, int, bool, long) Drawbacks(int type)
        {
            var able = Array.FindAll(tasks, task => _line.Times.CanDo(task, type));
            var load = _line.Times.Load(type, able);
            var goesByPrice = problem.Objective == Objective.Cost && load <= problem.Capacity;
            return (
                supplyLeft[type] <= 0,
                tasks.Length - able.Length,
                !goesByPrice,
                goesByPrice ? _line.Prices[type] : load
            );
        }
    }
}
