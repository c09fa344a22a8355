namespace EventSourcedLines.Engine.Precedence;

/// <summary>A graph is, for each node, the nodes that its arcs lead to.</summary>
internal static class Graphs
{
    /// <summary>The graph with every arc turned round. Each list is in rising order.</summary>
    public static int[][] Reversed(int[][] arcs)
    {
        var counts = new int[arcs.Length];
        foreach (var targets in arcs)
        foreach (var target in targets)
            counts[target]++;
        var reversed = Array.ConvertAll(counts, count => new int[count]);
        for (var node = arcs.Length - 1; node >= 0; node--)
            foreach (var target in arcs[node])
                reversed[target][--counts[target]] = node;
        return reversed;
    }
}
