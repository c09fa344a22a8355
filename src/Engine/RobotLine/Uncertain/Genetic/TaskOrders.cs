using EventSourcedLines.Engine.Precedence;

namespace EventSourcedLines.Engine.RobotLine.Uncertain.Genetic;

/// <summary>The genetic operators. Each gives a new order of all tasks that keeps precedence.</summary>
internal sealed class TaskOrders(PrecedenceGraph graph, Random random)
{
    private readonly int _count = graph.Order.Length;

    public int[] Any()
    {
        var waitingFor = Array.ConvertAll(graph.Predecessors, before => before.Length);
        var ready = Enumerable.Range(0, _count).Where(task => waitingFor[task] == 0).ToList();
        var order = new int[_count];
        for (var place = 0; place < _count; place++)
        {
            var pick = random.Next(ready.Count);
            (order[place], ready[pick]) = (ready[pick], ready[^1]);
            ready.RemoveAt(ready.Count - 1);
            foreach (var successor in graph.Successors[order[place]])
                if (--waitingFor[successor] == 0)
                    ready.Add(successor);
        }
        return order;
    }

    /// <summary>
    /// Fragment reordering: the first order, with the tasks of a random stretch in the order of the second.
    /// </summary>
    public int[] Cross(int[] first, int[] second)
    {
        var (one, other) = (random.Next(_count + 1), random.Next(_count + 1));
        var fragment = Math.Min(one, other)..Math.Max(one, other);
        int[] child = [.. first];
        second.Intersect(first[fragment]).ToArray().CopyTo(child.AsSpan(fragment));
        return child;
    }

    /// <summary>Moves a random task to a random place between its last predecessor and its first successor.</summary>
    public int[] Mutate(int[] order)
    {
        var (changed, from) = (order.ToList(), random.Next(_count));
        var task = order[from];
        changed.RemoveAt(from);
        var earliest = changed.FindLastIndex(graph.Predecessors[task].Contains) + 1;
        var latest = changed.FindIndex(graph.Successors[task].Contains) is >= 0 and var place ? place : changed.Count;
        changed.Insert(random.Next(earliest, latest + 1), task);
        return [.. changed];
    }
}
