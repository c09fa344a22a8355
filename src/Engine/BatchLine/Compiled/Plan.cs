namespace EventSourcedLines.Engine.BatchLine.Compiled;

/// <summary>A complete schedule. Its arrays are never changed, so threads may share it.</summary>
/// <param name="Order">Every node after its predecessors. Each robot does its tasks in this order.</param>
/// <param name="Modes">By node.</param>
/// <param name="Ends">By node.</param>
internal sealed record Plan(int[] Order, Mode[] Modes, long[] Ends, long Makespan)
{
    /// <summary>Starts every node as early as this order allows.</summary>
    public static Plan Of(JobShop shop, int[] order, Mode[] modes)
    {
        var ends = new long[shop.Nodes];
        var freeAt = new long[shop.Robots];
        foreach (var node in order)
        {
            var mode = modes[node];
            ends[node] = Arrival(shop.Predecessors[node], mode, modes, ends) + mode.Run;
            if (mode.Robot != Mode.NoRobot)
                freeAt[mode.Robot] = ends[node] = Math.Max(ends[node], freeAt[mode.Robot] + mode.Busy);
        }
        return new Plan(order, modes, ends, ends.Max());
    }

    /// <summary>Takes the tasks in the order of their turns, as far as precedence allows.</summary>
    public static Plan InTurn<TTurn>(JobShop shop, Mode[] modes, Func<int, TTurn> turnOf)
    {
        for (var milestone = shop.Tasks; milestone < shop.Nodes; milestone++)
            modes[milestone] = shop.Modes[milestone][0];
        return Of(shop, shop.OrderBy(turnOf), modes);
    }

    /// <summary>The earliest start that these predecessors allow a task in this mode.</summary>
    public static long Arrival(int[] predecessors, in Mode mode, Mode[] modes, long[] ends)
    {
        long arrival = 0;
        foreach (var predecessor in predecessors)
            arrival = Math.Max(arrival, ends[predecessor] - Math.Min(modes[predecessor].Overlap, mode.Overlap));
        return arrival;
    }
}
