namespace EventSourcedLines.Engine.Precedence;

/// <summary>The precedence of a valid design, with tasks numbered by their place in it.</summary>
public sealed class PrecedenceGraph
{
    public PrecedenceGraph(Design design)
    {
        IndexOf = design.Tasks.Index().ToDictionary(task => task.Item.Id, task => task.Index);
        Predecessors = [.. design.Tasks.Select(task => task.Predecessors.Select(id => IndexOf[id]).ToArray())];

        Successors = Graphs.Reversed(Predecessors);
        Order = OrderBy(task => task);
    }

    public IReadOnlyDictionary<string, int> IndexOf { get; }

    public int[][] Predecessors { get; }

    public int[][] Successors { get; }

    /// <summary>Every task after its predecessors, and otherwise in the design's order.</summary>
    public int[] Order { get; }

    /// <summary>
    /// Every task after its predecessors. Of the tasks that are ready, the one with the lowest key is next.
    /// </summary>
    internal int[] OrderBy<TKey>(Func<int, TKey> keyOf)
    {
        var waitingFor = Array.ConvertAll(Predecessors, predecessors => predecessors.Length);
        var ready = new PriorityQueue<int, TKey>();
        for (var task = 0; task < waitingFor.Length; task++)
            if (waitingFor[task] == 0)
                ready.Enqueue(task, keyOf(task));

        var order = new List<int>(waitingFor.Length);
        while (ready.TryDequeue(out var task, out _))
        {
            order.Add(task);
            foreach (var successor in Successors[task])
                if (--waitingFor[successor] == 0)
                    ready.Enqueue(successor, keyOf(successor));
        }
        return [.. order];
    }
}
