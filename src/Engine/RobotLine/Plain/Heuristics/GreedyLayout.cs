using EventSourcedLines.Engine.Primitives;
using EventSourcedLines.Engine.RobotLine.Plain.Compiled;
using EventSourcedLines.Engine.RobotLine.Sweeps;

namespace EventSourcedLines.Engine.RobotLine.Plain.Heuristics;

/// <summary>The first layout: each station takes the longest ready task that fits, until none does.</summary>
internal static class GreedyLayout
{
    /// <param name="cycle">At least the longest task.</param>
    public static int[][] Build(PlainLine line, LineEnd end, long cycle)
    {
        var open = new OpenTasks(line.From(end), line.Words);
        var stations = new List<int[]>();
        var load = new List<int>();
        for (var left = line.Count; left > 0; left -= load.Count)
        {
            load.Clear();
            var room = cycle;
            for (int task; (task = Bits.Next(open.Ready, line.FirstWithin(room))) >= 0; room -= line.Times[task])
            {
                open.Close(task);
                load.Add(task);
            }
            stations.Add([.. load]);
        }
        if (end == LineEnd.Back)
            stations.Reverse();
        return [.. stations];
    }
}
