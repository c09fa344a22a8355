using EventSourcedLines.Engine.Primitives;
using EventSourcedLines.Engine.RobotLine.Rules.Compiled;
using EventSourcedLines.Engine.RobotLine.Uncertain.Compiled;
using EventSourcedLines.Engine.Statistics;

namespace EventSourcedLines.Engine.RobotLine.Uncertain.Heuristics;

/// <summary>
/// A beam search over the stations of a simple line. It fills the early stations as full as the limit allows, which
/// lowers both the number of stations and z. Its result does not depend on the number of threads.
/// </summary>
internal sealed class StationBeam
{
    private const int FillsPerState = 3;
    private const int PlansKept = 4;

    private readonly RiskGrid _grid;
    private readonly Deadline _deadline;
    private readonly int _width;
    private readonly Random _random;
    private readonly RankedTask[] _tasks;

    public StationBeam(RiskGrid grid, long cycle, int width, bool favoursHardTasks, Random random)
    {
        (_grid, _deadline, _width, _random) = (grid, new Deadline(cycle, grid.Line.Limit), width, random);
        _tasks = RankedTasks.Of(grid, _deadline, favoursHardTasks, random);
    }

    /// <summary>
    /// A few plans of the fewest stations that it reached, the one with the lightest last station first.
    /// </summary>
    /// <param name="spend">Counts work, and says whether to go on. Threads call it at the same time.</param>
    public List<Plan> Run(int mostStations, int threads, Func<long, bool> spend)
    {
        List<BeamState> states = [Start()];
        if (!spend(_tasks.Length) || _tasks.Any(task => task.OwnStrain > _deadline.Budget))
            return [];
        // A mean may lie a little beyond the cycle.
        var roomInStation = 1.1 * (_deadline.Ticks - _grid.Line.Handling) * _grid.Line.Rules.RobotsPerStation;
        for (var left = mostStations; left > 0 && states.Count > 0; left--)
        {
            var ends = states
                .Where(state => state.TimeLeft <= roomInStation + 1)
                .Select(End)
                .OfType<StationChain>()
                .ToList();
            states = Grow(states, threads, spend, isNeeded: ends.Count == 0);
            ends.AddRange(states.Where(state => state.TasksLeft == 0).Select(state => state.Stations!));
            if (ends.Count > 0)
                return
                [
                    .. ends.OrderBy(end => LastStation.Heaviness(_grid.Line, end.Robots))
                        .Take(PlansKept)
                        .Select(end => end.ToPlan()),
                ];
        }
        return [];
    }

    private BeamState Start()
    {
        var words = Bits.WordsFor(_tasks.Length);
        var start = new BeamState
        {
            Done = new ulong[words],
            Ready = new ulong[words],
            TasksLeft = _tasks.Length,
            TimeLeft = _tasks.Sum(task => task.Mean),
            OwnStrainLeft = _tasks.Sum(task => task.OwnStrain),
        };
        foreach (var (rank, _) in _tasks.Index().Where(task => task.Item.Before.Length == 0))
            Bits.Add(start.Ready, rank);
        return start;
    }

    private StationChain? End(BeamState state)
    {
        var line = _grid.Line;
        var left = _tasks.Where((_, rank) => !Bits.Has(state.Done, rank)).Select(task => task.Number);
        var robots = LastStation.ShareOut(line, [.. left]);
        var strains = robots.Select(robot => _grid.Meter.Strain(robot, _deadline));
        var strain =
            line.Scope == RiskScope.Robot
                ? strains.Max()
                : strains.Sum() + (line.Scope == RiskScope.Line ? state.Strain : 0);
        return strain <= _deadline.Budget ? new StationChain(robots, state.Stations) : null;
    }

    private List<BeamState> Grow(List<BeamState> states, int threads, Func<long, bool> spend, bool isNeeded)
    {
        var fills = _width == 1 ? 1 : Math.Max(FillsPerState, FillsPerState * _width / states.Count / 2);
        var children = new BeamState?[isNeeded ? states.Count * fills : 0];
        var (seed, isStopped) = (_random.Next(), false);
        var tries = _width == 1 ? 600 : Math.Min(1500 + 50 * _width, 6000);
        if (threads == 1 || children.Length < 8)
            FillEvery(0, 1);
        else
            Parallel.For(0, threads, thread => FillEvery(thread, threads));
        return isStopped
            ? []
            :
            [
                .. children
                    .OfType<BeamState>()
                    .OrderByDescending(child => child.Merit)
                    .ThenBy(child => child.Strain)
                    .DistinctBy(child => child.Signature)
                    .Take(_width),
            ];

        void FillEvery(int first, int stride)
        {
            var filler = new HoffmannFiller(_grid, _tasks, _deadline, tries);
            for (var child = first; child < children.Length && !isStopped; child += stride)
            {
                var random = Seeds.For(seed, child);
                children[child] = filler.Fill(
                    states[child / fills],
                    random,
                    child % fills == 0 ? 0 : random.NextDouble()
                );
                if (!spend(filler.Steps))
                    isStopped = true;
            }
        }
    }
}
