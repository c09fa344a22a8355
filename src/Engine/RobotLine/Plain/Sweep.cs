using System.Runtime.CompilerServices;

namespace EventSourcedLines.Engine.RobotLine.Plain;

/// <summary>
/// Branch, bound and remember for one question: do the tasks fit in this many stations at this cycle? It adds one
/// station at a time to all its partial layouts. With a width it is a beam search, and still exact if nothing is dropped.
/// </summary>
internal sealed class Sweep
{
    private const int ProbeSteps = 2000;

    private readonly PacedLine _paced;
    private readonly int _stations;
    private readonly SweepPlan _plan;
    private readonly long _mostIdle;
    private readonly int _mostStates;
    private readonly LoadEnumerator?[] _enumerators = new LoadEnumerator?[2];
    private readonly int[] _filled = new int[2];
    private readonly Trail _trail = new();
    private readonly Ranking _parentRanking = new();
    private readonly Ranking _childRanking = new();
    private readonly LearnedBounds _bounds;
    private readonly StateDominance _dominance;
    private long _steps;
    private Layer _parents;
    private Layer _children;
    private int[]? _order;
    private LineEnd _end;
    private int _turn;
    private int _parent = -1;
    private long _stepsOnParent;
    private double _cutoff;
    private bool _isExact = true;

    public Sweep(PacedLine paced, int stations, SweepPlan plan)
    {
        (_paced, _stations, _plan) = (paced, stations, plan);
        var line = paced.Line;
        _bounds = new LearnedBounds(paced, plan.Bytes / 4);
        _dominance = new StateDominance(line);
        _mostIdle = stations * paced.Cycle - line.TotalTime;
        _mostStates = plan.Width is { } width ? 2 * width : MostStates(line, plan.Bytes);
        (_parents, _children) = (new Layer(line.Words), new Layer(line.Words));
        if (paced.LeastStations <= stations)
            _parents.Add(default, Bits.First(line.Count, line.Words));
        _steps = line.Count;
        StartLayer();
    }

    public long Steps => _steps;

    /// <summary>The layout, once found.</summary>
    public int[][] Stations { get; private set; } = [];

    /// <summary>The share of the stations that it has begun.</summary>
    public double Progress => (_stations - StationsLeft + 1.0) / _stations;

    private int StationsLeft => _stations - _filled[0] - _filled[1];

    /// <summary>The memory that even the narrowest sweep needs.</summary>
    public static long LeastBytes(PlainLine line) => 400L * line.Count;

    /// <summary>The widest beam that fits in this memory.</summary>
    public static int MostWidth(PlainLine line, long bytes) =>
        (int)Math.Max(1, Math.Min(MostStates(line, bytes) / 2, bytes / 2 / (3L * sizeof(int) * line.Count)));

    /// <summary>Searches for about this many steps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SweepOutcome Advance(long steps)
    {
        for (var pauseAt = Steps + steps; Steps < pauseAt; )
        {
            if (_parents.Count == 0)
                return _isExact ? SweepOutcome.Refuted : SweepOutcome.GaveUp;
            if (_parent < 0 && _turn == _parents.Count)
            {
                if (!FinishLayer())
                    return SweepOutcome.GaveUp;
                continue;
            }

            var loads = EnumeratorAt(_end);
            var outcome = _parent >= 0 || BeginParent(loads) ? Branch(loads, pauseAt - Steps) : SweepOutcome.Paused;
            Collect(loads);
            if (outcome != SweepOutcome.Paused)
                return outcome;
        }
        return SweepOutcome.Paused;
    }

    // Half the memory is for the trail. Two layers share the rest with the arrays that they have outgrown.
    private static int MostStates(PlainLine line, long bytes) =>
        1 << (int)long.Log2(Math.Clamp(bytes / 8 / Layer.BytesPerState(line.Words), 2, (1 << 28) / line.Words));

    /// <summary>Turns to the next parent, and says whether it needs branching.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool BeginParent(LoadEnumerator loads)
    {
        var parent = _order is null ? _turn : _order[_turn];
        _turn++;
        var open = _parents.OpenAt(parent);
        loads.MoveTo(open, _bounds.Packing);
        if (!loads.MightFit(StationsLeft))
            return false;
        if (_dominance.IsOutdone(_parents, _parents[parent].Hash, loads.Open, _paced.Relations(_end), ref _steps))
            return false;
        if (_plan.Width is null && _bounds.TryRefute(open, StationsLeft, ref _steps))
            return false;
        loads.Begin(BriefFor(parent, _end));
        (_parent, _stepsOnParent) = (parent, 0);
        Collect(loads);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private SweepOutcome Branch(LoadEnumerator loads, long steps)
    {
        var parent = _parents[_parent];
        var allowed = _plan.StepsPerState - _stepsOnParent;
        loads.Cutoff = _cutoff - parent.Rank;
        while (loads.MoveNext(Math.Min(steps, allowed)))
        {
            var idle = parent.Idle + loads.Idle;
            if (!loads.Open.All.ContainsAnyExcept(0UL))
            {
                Stations = _trail.Stations(_parent, loads.Load.ToArray());
                return SweepOutcome.Found;
            }

            var hash = parent.Hash;
            foreach (var task in loads.Load)
                hash ^= Bits.Hash(task);
            loads.Steps += 4;
            if (StationsLeft == 1 || _parents.Contains(hash, loads.Open.All))
                continue;
            _children.Add(new State(hash, idle, parent.Rank + loads.Idle - loads.Merit, _parent), loads.Open.All);
            if (_children.Count < _mostStates)
                continue;
            if (_plan.Width is not { } width)
                return SweepOutcome.GaveUp;
            Narrow(width);
            loads.Cutoff = _cutoff - parent.Rank;
        }

        _stepsOnParent += loads.Steps;
        if (loads.IsDone || _stepsOnParent >= _plan.StepsPerState)
        {
            _isExact &= loads.IsDone;
            _parent = -1;
        }
        return SweepOutcome.Paused;
    }

    private void Narrow(int width)
    {
        _steps += 4L * _children.Count;
        _cutoff = _children.KeepBest(width, _childRanking);
        _isExact = false;
    }

    private bool FinishLayer()
    {
        if (_plan.Width is { } width && _children.Count > width)
            Narrow(width);
        _trail.Record(_end, _parents, _children);
        _steps += 20 + _children.Count;
        _filled[(int)_end]++;
        (_parents, _children) = (_children, _parents);
        _children.Clear();
        StartLayer();
        return _plan.Width is not null || _parents.Count == 0 || _trail.Bytes <= _plan.Bytes / 2;
    }

    private void StartLayer()
    {
        (_turn, _cutoff) = (0, double.PositiveInfinity);
        if (_parents.Count == 0)
            return;
        // The best parents go first in a beam, so that the cutoff soon spares most of the work on the others.
        _order = _plan.Width is null ? null : _parentRanking.Sort(_parents).ToArray();
        _end = _plan.End ?? (Breadth(LineEnd.Front) <= Breadth(LineEnd.Back) ? LineEnd.Front : LineEnd.Back);
    }

    /// <summary>The loads at one end for a sample of the parents, with a penalty where there are too many to count.</summary>
    private long Breadth(LineEnd end)
    {
        var loads = EnumeratorAt(end);
        long breadth = 0;
        for (var parent = 0; parent < _parents.Count; parent += Math.Max(16, _parents.Count / 16))
        {
            loads.MoveTo(_parents.OpenAt(parent), _bounds.Packing);
            loads.Begin(BriefFor(parent, end));
            loads.Cutoff = double.PositiveInfinity;
            Collect(loads);
            while (loads.MoveNext(ProbeSteps))
                breadth++;
            breadth += loads.IsDone ? 0 : ProbeSteps;
            Collect(loads);
        }
        return breadth;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private StationBrief BriefFor(int parent, LineEnd end) =>
        new(_stations - _filled[(int)end], StationsLeft - 1, _mostIdle - _parents[parent].Idle);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Collect(LoadEnumerator loads)
    {
        _steps += loads.Steps;
        loads.Steps = 0;
    }

    private LoadEnumerator EnumeratorAt(LineEnd end) =>
        _enumerators[(int)end] ??= new LoadEnumerator(_paced, end, _plan.Merits.Rates(_paced, end), _plan.Bytes / 8);
}
