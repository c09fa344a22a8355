namespace EventSourcedLines.Engine.Precedence;

/// <summary>The precedence of a valid design, with tasks numbered by their place in it.</summary>
public sealed class PrecedenceGraph
{
    public PrecedenceGraph(Design design)
    {
        IndexOf = design.Tasks.Index().ToDictionary(task => task.Item.Id, task => task.Index);
        Predecessors = [.. design.Tasks.Select(task => task.Predecessors.Select(id => IndexOf[id]).ToArray())];

        var successors = Array.ConvertAll(Predecessors, _ => new List<int>());
        foreach (var (task, predecessors) in Predecessors.Index())
        foreach (var predecessor in predecessors)
            successors[predecessor].Add(task);
        Successors = Array.ConvertAll(successors, list => list.ToArray());
        Order = TopologicalOrder();
    }

    public IReadOnlyDictionary<string, int> IndexOf { get; }

    public int[][] Predecessors { get; }

    public int[][] Successors { get; }

    /// <summary>Every task after its predecessors, and otherwise in the design's order.</summary>
    public int[] Order { get; }

    private int[] TopologicalOrder()
    {
        var waitingFor = Array.ConvertAll(Predecessors, predecessors => predecessors.Length);
        var ready = new PriorityQueue<int, int>();
        for (var task = 0; task < waitingFor.Length; task++)
            if (waitingFor[task] == 0)
                ready.Enqueue(task, task);

        var order = new List<int>(waitingFor.Length);
        while (ready.TryDequeue(out var task, out _))
        {
            order.Add(task);
            foreach (var successor in Successors[task])
                if (--waitingFor[successor] == 0)
                    ready.Enqueue(successor, successor);
        }
        return [.. order];
    }
}
