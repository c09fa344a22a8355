using System.Runtime.CompilerServices;
using EventSourcedLines.Engine.Primitives;
using EventSourcedLines.Engine.RobotLine.Plain.Compiled;
using EventSourcedLines.Engine.RobotLine.Sweeps;
using EventSourcedLines.Engine.RobotLine.Typed.Bounding;
using EventSourcedLines.Engine.RobotLine.Typed.Compiled;

namespace EventSourcedLines.Engine.RobotLine.Typed.Heuristics;

/// <summary>
/// Spares a beam most of a wide precedence graph. It picks the tasks that gain the most for their time, each after
/// those before it, until they are enough in number and would more than fill the station.
/// </summary>
internal sealed class Shortlist
{
    private readonly OpenTasks _open;
    private readonly OpenTaskCosts _costs;
    private readonly int _leastTasks;
    private readonly long _cycle;
    private readonly long _leastTime;
    private readonly float _handicap;
    private readonly int[][] _after;
    private readonly int[] _stationsNeeded;
    private readonly long[] _shownTimes;
    private readonly List<int> _picked = [];
    private readonly PriorityQueue<int, float> _worstFirst = new();
    private readonly PriorityQueue<int, float> _bestFirst = new();
    private long[] _times = [];
    private int _stationsAhead;

    public Shortlist(TypedQuestion question, LineEnd end, OpenTasks open, OpenTaskCosts costs, int leastTasks)
    {
        (_open, _costs, _leastTasks, _cycle) = (open, costs, leastTasks, question.Cycle);
        _leastTime = _cycle + _cycle / 3;
        // Short tasks would otherwise always go first, and leave long ones that do not pack.
        _handicap = 1e-3f + 0.1f * _cycle * question.Stations / question.Line.Count;
        (_after, _stationsNeeded) = (question.Line.Fastest.From(end).After, question.Fastest.StationsNeeded(end));
        _shownTimes = new long[question.Line.Count];
        Array.Fill(_shownTimes, TypedLine.Cannot);
    }

    /// <summary>
    /// Whether the ready tasks, or these many candidates, are more than a station needs to choose from.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsNeeded(int candidates) => candidates / 16 > _leastTasks || _open.CountReady() > _leastTasks;

    /// <summary>A type's times, with all but the picked tasks hidden.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long[] Narrow(long[] times, int stationsAhead, ref long steps)
    {
        (_times, _stationsAhead) = (times, stationsAhead);
        _picked.ForEach(task => _shownTimes[task] = TypedLine.Cannot);
        _picked.Clear();
        QueueBestReady();
        for (long time = 0; (_picked.Count < _leastTasks || time <= _leastTime) && _bestFirst.Count > 0; )
        {
            var task = _bestFirst.Dequeue();
            time += _shownTimes[task] = times[task];
            _picked.Add(task);
            _open.Close(task);
            foreach (var next in _after[task])
                if (_open.Waiting[next] == 0 && times[next] <= _cycle)
                    _bestFirst.Enqueue(next, -Appeal(next));
        }
        for (var place = _picked.Count - 1; place >= 0; place--)
            _open.Reopen(_picked[place]);
        steps += _open.CountReady() / 4 + 8 * _picked.Count;
        return _shownTimes;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void QueueBestReady()
    {
        var (ready, time, bar) = (_open.Ready, 0L, -1f);
        for (var word = 0; word < ready.Length; word++)
        for (var bits = ready[word]; bits != 0; bits &= bits - 1)
        {
            var task = Bits.Lowest(word, bits);
            if (_times[task] > _cycle || Appeal(task) <= bar)
                continue;
            _worstFirst.Enqueue(task, Appeal(task));
            time += _times[task];
            while (_worstFirst.Count > _leastTasks && time - _times[_worstFirst.Peek()] > _leastTime)
                if (_worstFirst.TryDequeue(out var worst, out bar))
                    time -= _times[worst];
        }
        _bestFirst.Clear();
        foreach (var (task, appeal) in _worstFirst.UnorderedItems)
            _bestFirst.Enqueue(task, -appeal);
        _worstFirst.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Appeal(int task) =>
        _costs.IsDue(task) || _stationsNeeded[task] >= _stationsAhead
            ? float.MaxValue
            : _costs.Likely[task] / (_times[task] + _handicap);
}
