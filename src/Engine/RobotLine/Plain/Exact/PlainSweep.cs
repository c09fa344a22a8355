using System.Runtime.CompilerServices;
using EventSourcedLines.Engine.Primitives;
using EventSourcedLines.Engine.RobotLine.Plain.Bounding;
using EventSourcedLines.Engine.RobotLine.Plain.Compiled;
using EventSourcedLines.Engine.RobotLine.Sweeps;

namespace EventSourcedLines.Engine.RobotLine.Plain.Exact;

/// <summary>
/// Branch, bound and remember with fixed times. It adds one station at a time to all its partial layouts. With a width
/// it is a beam search, and still exact if nothing is dropped.
/// </summary>
internal sealed class PlainSweep : ISweep
{
    private const int ProbeSteps = 2000;

    private readonly PacedLine _paced;
    private readonly PlainSweepSettings _settings;
    private readonly long _mostIdle;
    private readonly LoadEnumerator?[] _enumerators = new LoadEnumerator?[2];
    private readonly Layers _layers;
    private readonly LearnedBounds _bounds;
    private readonly StateDominance _dominance;
    private long _steps;
    private LineEnd _end;
    private int _parent = -1;
    private long _stepsOnParent;

    public PlainSweep(PacedLine paced, int stations, PlainSweepSettings settings)
    {
        (_paced, _settings) = (paced, settings);
        var line = paced.Line;
        _bounds = new LearnedBounds(paced, settings.Bytes / 4);
        _dominance = new StateDominance(line.Words);
        _mostIdle = stations * paced.Cycle - line.TotalTime;
        _layers = new Layers(line.Words, stations, settings.Width, settings.Bytes);
        if (paced.LeastStations <= stations)
            _layers.Parents.Add(default, Bits.First(line.Count, line.Words));
        _steps = line.Count;
        ChooseEnd();
    }

    public long Steps => _steps;

    public int[][] Stations { get; private set; } = [];

    public double Progress => _layers.Progress;

    /// <summary>The memory that even the narrowest sweep needs.</summary>
    public static long LeastBytes(PlainLine line) => 400L * line.Count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SweepOutcome Advance(long steps)
    {
        for (var pauseAt = Steps + steps; Steps < pauseAt; )
        {
            if (_layers.Parents.Count == 0)
                return _layers.DeadEnd;
            if (_parent < 0 && !_layers.HasParentLeft)
            {
                if (!_layers.TryDescend(_end, ref _steps))
                    return SweepOutcome.GaveUp;
                ChooseEnd();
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

    /// <summary>Turns to the next parent, and says whether it needs branching.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool BeginParent(LoadEnumerator loads)
    {
        var (parents, parent) = (_layers.Parents, _layers.NextParent());
        var open = parents.OpenAt(parent);
        loads.MoveTo(open, _bounds.Packing);
        if (!loads.MightFit(_layers.StationsLeft))
            return false;
        if (_dominance.IsOutdone(parents, parents[parent].Hash, loads.Open, _paced.Relations(_end), ref _steps))
            return false;
        if (_settings.Width is null && _bounds.TryRefute(open, _layers.StationsLeft, ref _steps))
            return false;
        loads.Begin(BriefFor(parent, _end));
        (_parent, _stepsOnParent) = (parent, 0);
        Collect(loads);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private SweepOutcome Branch(LoadEnumerator loads, long steps)
    {
        var parent = _layers.Parents[_parent];
        var allowed = _settings.StepsPerState - _stepsOnParent;
        loads.Cutoff = _layers.Cutoff - parent.Rank;
        while (loads.MoveNext(Math.Min(steps, allowed)))
        {
            if (!loads.Open.All.ContainsAnyExcept(0UL))
            {
                Stations = _layers.Finish(_parent, loads.Load.ToArray());
                return SweepOutcome.Found;
            }

            var hash = parent.Hash;
            foreach (var task in loads.Load)
                hash ^= Bits.Hash(task);
            loads.Steps += 4;
            if (_layers.StationsLeft == 1 || _layers.Parents.Contains(hash, loads.Open.All))
                continue;
            var child = new State(hash, parent.Idle + loads.Idle, parent.Rank + loads.Idle - loads.Merit, _parent);
            if (!_layers.TryAdd(child, loads.Open.All, ref _steps))
                return SweepOutcome.GaveUp;
            loads.Cutoff = _layers.Cutoff - parent.Rank;
        }

        _stepsOnParent += loads.Steps;
        if (loads.IsDone || _stepsOnParent >= _settings.StepsPerState)
        {
            _layers.IsExact &= loads.IsDone;
            _parent = -1;
        }
        return SweepOutcome.Paused;
    }

    private void ChooseEnd() =>
        _end = _settings.End ?? (Breadth(LineEnd.Front) <= Breadth(LineEnd.Back) ? LineEnd.Front : LineEnd.Back);

    /// <summary>
    /// The loads at one end for a sample of the parents, with a penalty where there are too many to count.
    /// </summary>
    private long Breadth(LineEnd end)
    {
        var (loads, parents) = (EnumeratorAt(end), _layers.Parents);
        long breadth = 0;
        for (var parent = 0; parent < parents.Count; parent += Math.Max(16, parents.Count / 16))
        {
            loads.MoveTo(parents.OpenAt(parent), _bounds.Packing);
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
        new(_layers.StationsAhead(end), _layers.StationsLeft - 1, _mostIdle - _layers.Parents[parent].Idle);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Collect(LoadEnumerator loads)
    {
        _steps += loads.Steps;
        loads.Steps = 0;
    }

    private LoadEnumerator EnumeratorAt(LineEnd end) =>
        _enumerators[(int)end] ??= new LoadEnumerator(
            _paced,
            end,
            _settings.Merits.Rates(_paced, end),
            _settings.Bytes / 8
        );
}
