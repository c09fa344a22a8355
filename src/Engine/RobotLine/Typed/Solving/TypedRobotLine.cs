using EventSourcedLines.Engine.RobotLine.Plain.Compiled;
using EventSourcedLines.Engine.RobotLine.Plain.Solving;
using EventSourcedLines.Engine.RobotLine.Rules.Compiled;
using EventSourcedLines.Engine.RobotLine.Rules.Solving;
using EventSourcedLines.Engine.RobotLine.Sweeps;
using EventSourcedLines.Engine.RobotLine.Typed.Compiled;
using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Engine.RobotLine.Typed.Solving;

/// <summary>
/// Hands a line with robot types and one robot a station to the typed search. Tasks that must share a station count as
/// one. It sees only the heaviest variant and no other rule, so its bounds always hold, and its plans may not.
/// </summary>
internal sealed class TypedRobotLine(RuleProblem problem)
{
    private const long LongestLoad = 1_000_000_000_000_000_000;

    private readonly RuleLine _line = problem.Line;
    private Plan? _sketch;

    public static bool Applies(RuleProblem problem) =>
        problem.Line is { TypeCount: > 1, RobotsPerStation: 1, Times.LongestLoad: <= LongestLoad }
        && problem.Objective is Objective.Stations or Objective.CycleTime or Objective.Unspecified;

    /// <summary>Returns the last plan that it found, which may break rules.</summary>
    public Plan? Solve(Budget budget)
    {
        var mostValue = problem.Best - 1;
        var stations = Math.Min(problem.StationsWithin(mostValue), _line.Groups.Count);
        if (problem.IsSettled || budget.IsSpent || stations < 1)
            return null;

        var kinds = RobotKind.Gather([.. Enumerable.Range(0, _line.TypeCount).Select(TimesOn)], _line.Supply, stations);
        var hasRobotForEach = Enumerable
            .Range(0, _line.Groups.Count)
            .All(group => kinds.Exists(kind => kind.Times[group] != TypedLine.Cannot));
        var run = PlainRun.Within(budget.Search) with
        {
            Spend = steps => budget.Spend(steps) && !problem.IsSettled,
            OnBound = problem.Objective == Objective.Unspecified ? null : problem.Prove,
        };
        var capacity = problem.CapacityWithin(mostValue);
        if (
            !hasRobotForEach
            || (kinds is [var only] ? Refutes(only, capacity, run) : Refutes(kinds, stations, capacity, run))
        )
            problem.Prove(RuleProblem.NoPlan);
        return _sketch;
    }

    // One kind of robot makes it a plain line.
    private bool Refutes(RobotKind kind, long capacity, PlainRun run)
    {
        var line = new PlainLine(kind.Times, _line.Groups.Predecessors);
        run = run with
        {
            OnLayout = stations => Offer([kind], [.. stations.Select(tasks => new TypedStation(0, tasks))]),
        };
        var result =
            problem.Objective == Objective.CycleTime
                ? PlainSearch.ShortestCycle(line, kind.Types.Count, capacity, run)
                : PlainSearch.FewestStations(line, capacity, kind.Types.Count, run);
        return result is { IsProved: true, Stations: null };
    }

    private bool Refutes(List<RobotKind> kinds, int stations, long capacity, RunLimits run)
    {
        var line = new TypedLine(
            [.. kinds.Select(kind => kind.Times)],
            [.. kinds.Select(kind => kind.Types.Count)],
            _line.Groups.Predecessors,
            stations
        );
        var result =
            problem.Objective == Objective.CycleTime
                ? TypedSearch.ShortestCycle(line, capacity, run, layout => Offer(kinds, layout))
                : TypedSearch.FewestStations(line, capacity, run, layout => Offer(kinds, layout));
        return result is { IsProved: true, Stations: null };
    }

    private long[] TimesOn(int type) => Array.ConvertAll(_line.Groups.Tasks, tasks =>
        {
            long time = 0;
            foreach (var task in tasks)
            {
                if (!_line.Times.CanDo(task, type))
                    return TypedLine.Cannot;
                time += _line.Times.Of(task, type)[_line.Work.Variants[0]];
            }
            return time;
        });

    private void Offer(List<RobotKind> kinds, TypedStation[] stations)
    {
        var used = new int[kinds.Count];
        RobotLoad WorkOf(TypedStation station) =>
            new(
                kinds[station.Type].Types[used[station.Type]++],
                [.. station.Tasks.SelectMany(group => _line.Groups.Tasks[group])]
            );
        problem.Offer(_sketch = new Plan(Array.ConvertAll(stations, station => new[] { WorkOf(station) })));
    }
}
