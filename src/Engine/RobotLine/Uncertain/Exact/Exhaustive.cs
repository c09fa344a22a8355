using EventSourcedLines.Engine.RobotLine.Rules.Compiled;
using EventSourcedLines.Engine.RobotLine.Uncertain.Bounding;
using EventSourcedLines.Engine.RobotLine.Uncertain.Compiled;

namespace EventSourcedLines.Engine.RobotLine.Uncertain.Exact;

/// <summary>The most that a plan may take.</summary>
/// <param name="Price">What its stations, robots and placements may cost, at the search's prices.</param>
/// <param name="Quick">Ticks within which the last station must finish one product in a hundred.</param>
internal readonly record struct PlanLimits(
    long Cycle,
    int Stations,
    long Price = long.MaxValue,
    long Quick = long.MaxValue
)
{
    public bool Covers(PlanLimits other) =>
        Cycle >= other.Cycle && Stations >= other.Stations && Price >= other.Price && Quick >= other.Quick;
}

/// <summary>
/// Tries every way to fill one station after another, under all the plant's rules, and remembers the sets of tasks
/// from which given limits cannot be met. It settles small lines, and larger ones with many equal tasks.
/// </summary>
internal sealed class Exhaustive
{
    /// <summary>It recurses once for each task, and would get nowhere on a longer line anyway.</summary>
    public const int MostTasks = 400;

    private const int StepsInBatch = 1024;
    private const int BytesPerFailure = 250;

    private readonly RiskGrid _grid;
    private readonly RuleLine _rules;
    private readonly FixedTimeRelaxation _relaxation;
    private readonly PlanPrices _prices;
    private readonly bool _isHopeful;
    private readonly long _mostFailures;
    private readonly double[] _groupTimes;
    private readonly Dictionary<string, List<(PlanLimits Limits, double Strain)>> _failures = [];
    private OpenPlan _plan = null!;
    private Func<long, bool> _spend = null!;
    private PlanLimits _limits;
    private long _steps;
    private long _failureCount;
    private bool _isStopped;
    private Plan? _found;

    public Exhaustive(
        RiskGrid grid,
        FixedTimeRelaxation relaxation,
        PlanPrices prices,
        bool isHopeful,
        long memoryBytes
    )
    {
        (_grid, _rules, _relaxation, _prices, _isHopeful) = (grid, grid.Line.Rules, relaxation, prices, isHopeful);
        _mostFailures = memoryBytes / (BytesPerFailure + _rules.TaskCount / 8 + 2 * _rules.TypeCount);
        _groupTimes = Array.ConvertAll(_rules.Groups.Tasks, tasks => tasks.Sum(relaxation.LeastTime));
    }

    private double StationCapacity => _relaxation.CapacityAt(_limits.Cycle) * _rules.RobotsPerStation * (1 + 1e-12);

    /// <summary>Says whether the search ended, and if so gives a plan, or null when there is none.</summary>
    /// <param name="spend">Counts steps, and says whether to go on.</param>
    public bool TryFind(PlanLimits limits, Func<long, bool> spend, out Plan? plan)
    {
        (_limits, _spend, _isStopped, _found) = (limits, spend, false, null);
        _plan = new OpenPlan(
            _grid,
            _prices,
            new Deadline(limits.Cycle, _isHopeful ? _grid.Line.LimitOfParts : _grid.Line.Limit, _isHopeful)
        );
        if (limits.Cycle >= _grid.Line.Handling)
            NextStation(_groupTimes.Sum());
        plan = _found;
        return plan is not null || !_isStopped;
    }

    // Each of these returns true when the search is over, with a plan or without the steps to go on.
    private bool NextStation(double timeLeft)
    {
        if (_plan.IsComplete)
            return (_found = _plan.IsQuick(_limits.Quick) ? _plan.ToPlan() : null) is not null;
        var left = _limits with
        {
            Stations = _limits.Stations - _plan.StationCount,
            Price = _limits.Price - _plan.Price,
        };
        var needed = Math.Max(1, Math.Ceiling(timeLeft / Math.Max(1, StationCapacity)));
        if (needed > left.Stations || _prices.LeastPrice(needed, timeLeft / Math.Max(1, StationCapacity)) > left.Price)
            return false;
        var (state, strain) = (_plan.State(), _plan.LineStrain);
        if (
            _failures.TryGetValue(state, out var known)
            && known.Exists(failure => failure.Limits.Covers(left) && failure.Strain <= strain)
        )
            return false;

        _plan.OpenStation();
        var canWait = (left.Stations - 1) * StationCapacity;
        var isOver = Decide(0, timeLeft, canWait);
        _plan.CloseStation();
        if (!isOver && _failureCount++ < _mostFailures)
        {
            if (!_failures.TryGetValue(state, out known))
                _failures[state] = known = [];
            known.RemoveAll(failure => left.Covers(failure.Limits) && strain <= failure.Strain);
            known.Add((left, strain));
        }
        return isOver;
    }

    // Takes the next group that is ready into the open station, or leaves it for a later one.
    private bool Decide(int first, double timeLeft, double canWait)
    {
        for (var group = first; group < _groupTimes.Length; group++)
        {
            if (_plan.Has(group))
                continue;
            if (_plan.Admits(group) && Place(group, 0, timeLeft - _groupTimes[group], canWait))
                return true;
            if ((canWait -= _groupTimes[group]) < 0 || !_plan.CanWait(group, _limits.Stations))
                return false;
        }
        return Step(_groupTimes.Length / 8) || (_plan.IsWorthClosing() && NextStation(timeLeft));
    }

    private bool Place(int group, int member, double timeLeft, double canWait)
    {
        var tasks = _rules.Groups.Tasks[group];
        if (member == tasks.Length)
            return Decide(group + 1, timeLeft, canWait);
        var robots = _plan.RobotCount;
        var choices = robots + (robots < _rules.RobotsPerStation ? _rules.TypeCount : 0);
        for (var choice = _plan.FirstRobotFor(tasks[member]); choice < choices; choice++)
        {
            if (Step(4))
                return true;
            if (!_plan.TryAdd(tasks[member], Math.Min(choice, robots), choice - robots))
                continue;
            var isOver = _plan.Price <= _limits.Price && Place(group, member + 1, timeLeft, canWait);
            _plan.Remove(tasks[member]);
            if (isOver)
                return true;
        }
        return false;
    }

    private bool Step(int steps)
    {
        if ((_steps += steps) < StepsInBatch)
            return false;
        (_isStopped, _steps) = (!_spend(_steps), 0);
        return _isStopped;
    }
}
