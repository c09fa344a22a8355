using EventSourcedLines.Engine.BatchLine.Compiled;

namespace EventSourcedLines.Engine.BatchLine.Heuristics;

/// <summary>
/// The paper's method: again and again, assign the ready task and the robot that finish earliest. Ties go to the
/// earlier task, then the earlier robot. Its effort does not depend on the size of the times.
/// </summary>
internal sealed class Greedy
{
    private readonly JobShop _shop;
    private readonly Mode[] _modes;
    private readonly long[] _ends;
    private readonly bool[] _assigned;
    private readonly int[] _waitingFor;
    private readonly List<int> _order = [];
    private readonly RobotQueue[] _robots;

    private Greedy(JobShop shop)
    {
        _shop = shop;
        _modes = new Mode[shop.Nodes];
        _ends = new long[shop.Nodes];
        _assigned = new bool[shop.Nodes];
        _waitingFor = Array.ConvertAll(shop.Predecessors, predecessors => predecessors.Length);
        _robots = [.. Enumerable.Range(0, shop.Robots).Select(_ => new RobotQueue(shop, _assigned))];
    }

    public static Plan Schedule(JobShop shop) => new Greedy(shop).Run();

    private Plan Run()
    {
        for (var node = 0; node < _shop.Nodes; node++)
            if (_waitingFor[node] == 0)
                Release(node);

        for (var done = 0; done < _shop.Nodes; done++)
        {
            if (done == _order.Count)
                AssignEarliest();
            foreach (var successor in _shop.Successors[_order[done]])
                if (--_waitingFor[successor] == 0)
                    Release(successor);
        }
        return new Plan([.. _order], _modes, _ends, _ends.Max());
    }

    private void Release(int node)
    {
        var modes = _shop.Modes[node];
        for (var index = 0; index < modes.Length; index++)
        {
            var end = Plan.Arrival(_shop.Predecessors[node], modes[index], _modes, _ends) + modes[index].Run;
            if (modes[index].Robot == Mode.NoRobot)
                Assign(new Bid(end, node, index));
            else
                _robots[modes[index].Robot].Add(new Bid(end, node, index));
        }
    }

    private void AssignEarliest()
    {
        var best = Bid.None;
        foreach (var robot in _robots)
            if (robot.Earliest() is var bid && bid.CompareTo(best) < 0)
                best = bid;
        Assign(best);
        _robots[_modes[best.Node].Robot].FreeAt = best.End;
    }

    private void Assign(Bid bid)
    {
        _modes[bid.Node] = _shop.Modes[bid.Node][bid.ModeIndex];
        _ends[bid.Node] = bid.End;
        _assigned[bid.Node] = true;
        _order.Add(bid.Node);
    }

    private readonly record struct Bid(long End, int Node, int ModeIndex) : IComparable<Bid>
    {
        public static Bid None => new(long.MaxValue, 0, 0);

        public int CompareTo(Bid other) =>
            End != other.End ? End.CompareTo(other.End)
            : Node != other.Node ? Node - other.Node
            : ModeIndex - other.ModeIndex;
    }

    /// <summary>
    /// The ready tasks that one robot can do. A task's end depends at first on its pieces arriving, and later on the
    /// robot coming free. Within each of the two groups the order never changes, so each is a heap.
    /// </summary>
    private sealed class RobotQueue(JobShop shop, bool[] assigned)
    {
        private readonly PriorityQueue<int, Bid> _heldByPieces = new();

        // These ends count from the moment at which the robot is free.
        private readonly PriorityQueue<int, Bid> _heldByRobot = new();

        public long FreeAt { get; set; }

        public void Add(Bid bid)
        {
            var busy = BusyTime(bid);
            if (bid.End > FreeAt + busy)
                _heldByPieces.Enqueue(bid.Node, bid);
            else
                _heldByRobot.Enqueue(bid.Node, bid with { End = busy });
        }

        public Bid Earliest()
        {
            Bid first;
            while (TryPeek(_heldByPieces, out first) && first.End <= FreeAt + BusyTime(first))
            {
                _heldByPieces.Dequeue();
                Add(first);
            }
            if (!TryPeek(_heldByRobot, out var shortest))
                return first;
            shortest = shortest with { End = FreeAt + shortest.End };
            return shortest.CompareTo(first) < 0 ? shortest : first;
        }

        private long BusyTime(Bid bid) => shop.Modes[bid.Node][bid.ModeIndex].Busy;

        private bool TryPeek(PriorityQueue<int, Bid> heap, out Bid bid)
        {
            for (; heap.TryPeek(out var node, out bid); heap.Dequeue())
                if (!assigned[node])
                    return true;
            bid = Bid.None;
            return false;
        }
    }
}
