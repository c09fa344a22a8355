using EventSourcedLines.Engine.BatchLine.Compiled;

namespace EventSourcedLines.Engine.BatchLine.Heuristics;

/// <summary>A plan that can be changed: each robot's tasks as a linked list, with the times that follow.</summary>
internal sealed class Sequences(JobShop shop)
{
    public const int None = -1;

    private readonly int[] _order = new int[shop.Nodes];
    private readonly int[] _pushed = new int[shop.Nodes];
    private readonly bool[] _isPushed = new bool[shop.Nodes];

    public Mode[] Modes { get; } = new Mode[shop.Nodes];

    /// <summary>By robot.</summary>
    public int[] First { get; } = new int[shop.Robots];

    /// <summary>By robot.</summary>
    public long[] Loads { get; } = new long[shop.Robots];

    public int[] Previous { get; } = new int[shop.Nodes];

    public int[] Next { get; } = new int[shop.Nodes];

    /// <summary>A node's place in an order in which it comes after all that it waits for.</summary>
    public int[] Ranks { get; } = new int[shop.Nodes];

    public long[] Ends { get; } = new long[shop.Nodes];

    /// <summary>The length of the longest chain after each node's end.</summary>
    public long[] Tails { get; } = new long[shop.Nodes];

    public long Makespan { get; private set; }

    public Plan ToPlan() => new([.. _order], [.. Modes], [.. Ends], Makespan);

    public void Load(Plan plan)
    {
        plan.Order.CopyTo(_order, 0);
        plan.Modes.CopyTo(Modes, 0);
        Array.Fill(First, None);
        Array.Clear(Loads);
        for (var rank = _order.Length - 1; rank >= 0; rank--)
        {
            var node = _order[rank];
            Ranks[node] = rank;
            Previous[node] = Next[node] = None;
            if (node < shop.Tasks)
                Link(node, None);
        }
        Retime(0, _order.Length - 1);
    }

    /// <summary>Puts the task on the mode's robot behind another, or first. The move must not close a circle.</summary>
    public void Move(int task, Mode mode, int behind)
    {
        if (Previous[task] == None)
            First[Modes[task].Robot] = Next[task];
        else
            Next[Previous[task]] = Next[task];
        if (Next[task] != None)
            Previous[Next[task]] = Previous[task];
        Loads[Modes[task].Robot] -= Modes[task].Busy;
        Modes[task] = mode;
        Link(task, behind);

        var (from, to) = (Ranks[task], Ranks[task]);
        if (behind != None && Ranks[behind] > from)
            to = Ranks[behind];
        else if (Next[task] != None && Ranks[Next[task]] < to)
            from = Ranks[Next[task]];
        Reorder(from, to);
        Retime(from, to);
    }

    private void Link(int task, int behind)
    {
        ref var link = ref behind == None ? ref First[Modes[task].Robot] : ref Next[behind];
        (Previous[task], Next[task]) = (behind, link);
        if (link != None)
            Previous[link] = task;
        link = task;
        Loads[Modes[task].Robot] += Modes[task].Busy;
    }

    // The node at `from` now waits for the one at `to`, so it goes behind that, with all between that wait for it.
    private void Reorder(int from, int to)
    {
        var (pushed, rank) = (0, from);
        for (var at = from; at <= to; at++)
        {
            var node = _order[at];
            var waits = at == from || (Previous[node] != None && _isPushed[Previous[node]]);
            foreach (var predecessor in shop.Predecessors[node])
                waits |= _isPushed[predecessor];
            if (waits)
                _isPushed[_pushed[pushed++] = node] = true;
            else
                _order[Ranks[node] = rank++] = node;
        }
        foreach (var node in _pushed.AsSpan(0, pushed))
        {
            _isPushed[node] = false;
            _order[Ranks[node] = rank++] = node;
        }
    }

    // Ends change only from the first changed rank on, and tails only up to the last.
    private void Retime(int from, int to)
    {
        var (modes, ends, tails) = (Modes, Ends, Tails);
        foreach (var node in _order.AsSpan(from))
        {
            ref readonly var mode = ref modes[node];
            var setUp = (Previous[node] == None ? 0 : ends[Previous[node]]) + mode.Setup;
            ends[node] = Math.Max(setUp, Plan.Arrival(shop.Predecessors[node], mode, modes, ends)) + mode.Run;
        }
        for (var rank = to; rank >= 0; rank--)
        {
            var node = _order[rank];
            tails[node] = Math.Max(ChainFrom(Next[node]), TailOfSuccessors(node, modes[node].Overlap));
        }
        Makespan = ends.Max();
    }

    /// <summary>The longest chain from the node's set-up to the finish; zero for no node.</summary>
    public long ChainFrom(int node) => node == None ? 0 : Modes[node].Busy + Tails[node];

    public long TailOfSuccessors(int node, long overlap)
    {
        long tail = 0;
        foreach (var successor in shop.Successors[node])
            tail = Math.Max(
                tail,
                Modes[successor].Run - Math.Min(overlap, Modes[successor].Overlap) + Tails[successor]
            );
        return tail;
    }
}
