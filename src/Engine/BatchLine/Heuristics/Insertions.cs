using EventSourcedLines.Engine.BatchLine.Compiled;
using static EventSourcedLines.Engine.BatchLine.Heuristics.Sequences;

namespace EventSourcedLines.Engine.BatchLine.Heuristics;

/// <summary>
/// Finds where on a robot a task is best put, by the length of the longest chain through it there, estimated from the
/// present ends and tails (after Mastrolilli and Gambardella 2000). It offers only places that close no circle.
/// </summary>
internal sealed class Insertions(JobShop shop, Sequences plan)
{
    private readonly int[] _predecessorOf = [.. Enumerable.Repeat(None, shop.Nodes)];
    private readonly int[] _successorOf = [.. Enumerable.Repeat(None, shop.Nodes)];

    // The times on a robot once a task has left it: each node's end, and the chain from its set-up on.
    private readonly long[] _endsWithout = new long[shop.Nodes];
    private readonly long[] _chainsWithout = new long[shop.Nodes];
    private int _task;
    private (long Start, long Tail, int Rank) _predecessors;
    private (long FirstPiece, long Tail, int Rank) _successors;

    /// <summary>Places looked at, as a measure of work.</summary>
    public long Visits { get; set; }

    public void Choose(int task)
    {
        _task = task;
        _predecessors = (-1, long.MaxValue, -1);
        foreach (var node in shop.Predecessors[task])
        {
            _predecessorOf[node] = task;
            _predecessors = (
                Math.Max(_predecessors.Start, plan.Ends[node] - plan.Modes[node].Run),
                Math.Min(_predecessors.Tail, TailWithLastPiece(node)),
                Math.Max(_predecessors.Rank, plan.Ranks[node])
            );
        }
        _successors = (long.MaxValue, -1, int.MaxValue);
        foreach (var node in shop.Successors[task])
        {
            _successorOf[node] = task;
            _successors = (
                Math.Min(_successors.FirstPiece, plan.Ends[node] - plan.Modes[node].Overlap),
                Math.Max(_successors.Tail, plan.Tails[node]),
                Math.Min(_successors.Rank, plan.Ranks[node])
            );
        }
    }

    /// <summary>The best new place for the chosen task in this mode, if its chain is shorter than the limit.</summary>
    /// <param name="leaving">
    /// The task that will leave the mode's robot, if any: the chosen one, or one in exchange.
    /// </param>
    public bool TryFind(in Mode mode, int leaving, long limit, out int behind, out long length)
    {
        var arrival = Math.Max(mode.Setup, Plan.Arrival(shop.Predecessors[_task], mode, plan.Modes, plan.Ends));
        var tail = plan.TailOfSuccessors(_task, mode.Overlap);
        (behind, length) = (None, limit);
        Visits += 2;
        if (arrival + mode.Run + tail >= limit)
            return false;
        if (leaving != None)
            TakeOut(leaving);

        var ends = leaving == None ? plan.Ends : _endsWithout;
        var (before, after) = (None, plan.First[mode.Robot]);
        for (var start = arrival; start + mode.Run + tail < length; Visits++)
        {
            var isPresentPlace = after == _task;
            if (isPresentPlace)
                after = plan.Next[after];
            var onRobot = after == None || leaving == None ? plan.ChainFrom(after) : _chainsWithout[after];
            var chain = start + mode.Run + Math.Max(tail, onRobot);
            if (chain < length && !isPresentPlace && (after == None || MayFollow(after)))
                (behind, length) = (before, chain);
            if (after == None || !MayPrecede(after))
                break;
            (before, after) = (after, plan.Next[after]);
            start = Math.Max(arrival, ends[before] + mode.Setup);
        }
        return length < limit;
    }

    // Each comparison alone shows that no predecessor of the task waits for the node.
    private bool MayFollow(int node) =>
        _predecessorOf[node] != _task
        && (
            plan.Ranks[node] > _predecessors.Rank
            || plan.Ends[node] - plan.Modes[node].Overlap > _predecessors.Start
            || plan.Tails[node] < _predecessors.Tail
        );

    // Each comparison alone shows that the node waits for no successor of the task.
    private bool MayPrecede(int node) =>
        _successorOf[node] != _task
        && (
            plan.Ranks[node] < _successors.Rank
            || plan.Ends[node] - plan.Modes[node].Run < _successors.FirstPiece
            || TailWithLastPiece(node) > _successors.Tail
        );

    private long TailWithLastPiece(int node) => plan.Tails[node] + plan.Modes[node].Run - plan.Modes[node].Overlap;

    private void TakeOut(int task)
    {
        var (previous, next) = (plan.Previous[task], plan.Next[task]);
        var free = _endsWithout[task] = previous == None ? 0 : plan.Ends[previous];
        for (var node = next; node != None; node = plan.Next[node], Visits++)
        {
            ref readonly var mode = ref plan.Modes[node];
            var arrival = Plan.Arrival(shop.Predecessors[node], mode, plan.Modes, plan.Ends);
            _endsWithout[node] = free = Math.Max(free + mode.Setup, arrival) + mode.Run;
            _chainsWithout[node] = plan.ChainFrom(node);
        }
        var chain = _chainsWithout[task] = plan.ChainFrom(next);
        for (var node = previous; node != None; node = plan.Previous[node], Visits++)
        {
            ref readonly var mode = ref plan.Modes[node];
            _chainsWithout[node] = chain = mode.Busy + Math.Max(chain, plan.TailOfSuccessors(node, mode.Overlap));
            _endsWithout[node] = plan.Ends[node];
        }
    }
}
