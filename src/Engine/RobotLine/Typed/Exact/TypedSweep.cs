using System.Runtime.CompilerServices;
using EventSourcedLines.Engine.Primitives;
using EventSourcedLines.Engine.RobotLine.Plain.Exact;
using EventSourcedLines.Engine.RobotLine.Sweeps;
using EventSourcedLines.Engine.RobotLine.Typed.Bounding;
using EventSourcedLines.Engine.RobotLine.Typed.Compiled;
using EventSourcedLines.Engine.RobotLine.Typed.Heuristics;

namespace EventSourcedLines.Engine.RobotLine.Typed.Exact;

/// <summary>How one sweep searches.</summary>
/// <param name="End">Where it fills stations; null picks the end with fewer ready tasks, station by station.</param>
/// <param name="Width">The states that a layer keeps; null keeps all, or gives up.</param>
/// <param name="StepsPerType">The most work spent on the loads of one state and type.</param>
/// <param name="Bytes">The memory that it may keep.</param>
internal sealed record TypedSweepSettings(LineEnd? End, int? Width, long StepsPerType, Guide Guide, long Bytes)
{
    /// <summary>A station with more ready tasks than this chooses from about as many.</summary>
    public int Shortlisted { get; init; } = int.MaxValue;
}

/// <summary>
/// Branch, bound and remember with robot types, or a beam search when it has a width. A state is the tasks and robots
/// that are left, and its rank is the share of those robots' time that those tasks are likely to need.
/// </summary>
internal sealed class TypedSweep : ISweep
{
    // A knapsack is filled without a pause, so this keeps a stop prompt.
    private const long MostKnapsackBytes = 1 << 25;

    private readonly TypedQuestion _question;
    private readonly TypedLine _line;
    private readonly TypedSweepSettings _settings;
    private readonly Layers _layers;
    private readonly OpenTaskCosts _costs;
    private readonly BestGains _gains;
    private readonly StateDominance _dominance;
    private readonly TypedLoads?[] _loads = new TypedLoads?[2];
    private readonly ulong[] _child;
    private long _steps;
    private LineEnd _end;
    private int _parent = -1;
    private int _type;
    private bool _isBranching;
    private long _branchUntil;

    public TypedSweep(TypedQuestion question, TypedSweepSettings settings)
    {
        (_question, _line, _settings) = (question, question.Line, settings);
        _layers = new Layers(_line.Words, question.Stations, settings.Width, settings.Bytes);
        _costs = new OpenTaskCosts(_line, question.Cycle, question.Stations, settings.Guide);
        _gains = new BestGains(question, Math.Min(settings.Bytes / 8, MostKnapsackBytes));
        _dominance = new StateDominance(_line.Words);
        _child = _line.Everything();
        if (question.Fastest.LeastStations <= question.Stations)
            _layers.Parents.Add(default, _child);
        _steps = 200 + 4L * _line.Count;
        ChooseEnd();
    }

    public long Steps => _steps;

    /// <summary>Each station's tasks, with its robot if that is of a scarce type.</summary>
    public int[][] Stations { get; private set; } = [];

    public double Progress => _layers.Progress;

    /// <summary>The memory that even the narrowest sweep needs.</summary>
    public static long LeastBytes(TypedLine line) => 600L * line.Count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SweepOutcome Advance(long steps)
    {
        for (var pauseAt = _steps + steps; _steps < pauseAt; )
        {
            if (_isBranching)
            {
                if (Branch(LoadsAt(_end), pauseAt) is not SweepOutcome.Paused and var outcome)
                    return outcome;
            }
            else if (_parent >= 0)
                BeginNextType();
            else if (_layers.HasParentLeft)
                BeginNextParent();
            else if (_layers.Parents.Count == 0)
                return _layers.DeadEnd;
            else if (_layers.TryDescend(_end, ref _steps))
                ChooseEnd();
            else
                return SweepOutcome.GaveUp;
        }
        return SweepOutcome.Paused;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void BeginNextParent()
    {
        var (parents, parent, loads) = (_layers.Parents, _layers.NextParent(), LoadsAt(_end));
        var left = parents.OpenAt(parent);
        if (
            loads.MoveTo(left, _layers.StationsLeft, ref _steps)
            && !_dominance.IsOutdone(parents, parents[parent].Hash, loads.Open, null, ref _steps)
            && _costs.MoveTo(left, _layers.StationsLeft, _end, ref _steps)
        )
            (_parent, _type) = (parent, -1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void BeginNextType()
    {
        do _type++;
        while (_type < _line.Types && !_costs.HasRobot(_type));
        if (_type == _line.Types)
        {
            _parent = -1;
            return;
        }
        _costs.Take(_type, ref _steps);
        // With no stations ahead every task is due, which is what the last station needs.
        LoadsAt(_end).Begin(_type, _layers.StationsLeft == 1 ? 0 : _layers.StationsAhead(_end), ref _steps);
        (_isBranching, _branchUntil) = (true, _steps + Math.Min(_settings.StepsPerType, long.MaxValue - _steps));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private SweepOutcome Branch(TypedLoads loads, long pauseAt)
    {
        while (loads.MoveNext(LeastGain(), ref _steps, Math.Min(pauseAt, _branchUntil)))
        {
            var robot = _line.NextRobot(_type, loads.Open.All);
            if (!loads.Open.Ready.ContainsAnyExcept(0UL))
            {
                Stations = _layers.Finish(_parent, robot < 0 ? [.. loads.Load] : [.. loads.Load, robot]);
                return SweepOutcome.Found;
            }

            var hash = _layers.Parents[_parent].Hash;
            foreach (var task in loads.Load)
                hash ^= Bits.Hash(task);
            loads.Open.All.CopyTo(_child.AsSpan());
            if (robot >= 0)
            {
                hash ^= Bits.Hash(robot);
                Bits.Remove(_child, robot);
            }
            _steps += 4;
            var rank = (_costs.LikelyTotal - loads.Gain) / (double)_costs.Worth;
            if (!_layers.TryAdd(new State(hash, 0, rank, _parent), _child, ref _steps))
                return SweepOutcome.GaveUp;
        }

        _isBranching = !loads.IsDone && _steps < _branchUntil;
        _layers.IsExact &= loads.SeesEveryTask && (_isBranching || loads.IsDone);
        return SweepOutcome.Paused;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float LeastGain() =>
        double.IsFinite(_layers.Cutoff) ? (float)(_costs.LikelyTotal - _layers.Cutoff * _costs.Worth) : 0;

    private void ChooseEnd() =>
        _end = _settings.End ?? (Breadth(LineEnd.Front) <= Breadth(LineEnd.Back) ? LineEnd.Front : LineEnd.Back);

    /// <summary>The ready tasks at one end for a sample of the parents.</summary>
    private long Breadth(LineEnd end)
    {
        var (loads, parents, breadth) = (LoadsAt(end), _layers.Parents, 0L);
        for (var parent = 0; parent < parents.Count; parent += 1 + parents.Count / 32)
        {
            loads.MoveTo(parents.OpenAt(parent), _layers.StationsLeft, ref _steps);
            breadth += loads.Open.CountReady();
        }
        return breadth;
    }

    private TypedLoads LoadsAt(LineEnd end) =>
        _loads[(int)end] ??= new TypedLoads(_question, end, _costs, _gains, _settings.Shortlisted);
}
