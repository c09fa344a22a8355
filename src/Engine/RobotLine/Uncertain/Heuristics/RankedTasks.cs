using EventSourcedLines.Engine.Primitives;
using EventSourcedLines.Engine.RobotLine.Uncertain.Compiled;

namespace EventSourcedLines.Engine.RobotLine.Uncertain.Heuristics;

/// <summary>One task as a pass of the beam sees it. Neighbours are ranks, and times are ticks.</summary>
/// <param name="Number">Its place in the design.</param>
/// <param name="Merit">What placing it is worth.</param>
/// <param name="OwnStrain">Its strain alone on a robot.</param>
internal readonly record struct RankedTask(
    int Number,
    double Mean,
    double Variance,
    double Most,
    double Merit,
    double OwnStrain,
    long Signature,
    int[] Before,
    int[] After
);

/// <summary>Orders a simple line's tasks by urgency, in another way for each pass.</summary>
internal static class RankedTasks
{
    /// <param name="favoursHardTasks">
    /// Values long and widely spread tasks above their means, which suits tight lines.
    /// </param>
    public static RankedTask[] Of(RiskGrid grid, Deadline deadline, bool favoursHardTasks, Random random)
    {
        var (line, graph, meter) = (grid.Line, grid.Line.Rules.Graph, grid.Meter);
        var laws = Enumerable.Range(0, line.TaskCount).Select(task => grid.Laws[line.LawNumber(task)]).ToArray();
        var time = Math.Max(1, deadline.Ticks - line.Handling);

        var chain = new double[laws.Length];
        foreach (var task in graph.Order.Reverse())
        {
            foreach (var successor in graph.Successors[task])
                chain[task] = Math.Max(chain[task], chain[successor] + laws[successor].Mean);
        }
        // Long tasks first leave only short ones for the end, which the last station cannot always share out evenly.
        var (weightOfChain, usualTime) = (random.NextDouble(), laws.Average(law => law.Mean));
        int[] byRank = [.. Enumerable.Range(0, laws.Length)];
        Array.Sort(
            Array.ConvertAll(byRank, task =>
                -((favoursHardTasks ? laws[task].Mean : usualTime) + weightOfChain * chain[task])
                * (1 + random.NextDouble() / 2)
            ),
            byRank
        );
        var rankOf = Orders.PlacesIn(byRank);

        var usualDeviation = Math.Sqrt(
            laws.Sum(law => law.Variance) * time / Math.Max(time, laws.Sum(law => law.Mean))
        );
        var margin = line.Limit > 0 ? Math.Max(0, Statistics.Bell.DeviationsFor(line.Limit)) : 0;
        return Array.ConvertAll(byRank, task => new RankedTask(
            task,
            laws[task].Mean,
            laws[task].Variance,
            laws[task].Most,
            // Even a task that takes no time is worth placing.
            1e-9 * time
                + (favoursHardTasks ? Hardness(laws[task]) : laws[task].Mean),
            meter.Strain(0, [task], deadline),
            random.NextInt64(),
            Array.ConvertAll(graph.Predecessors[task], other => rankOf[other]),
            Array.ConvertAll(graph.Successors[task], other => rankOf[other])
        ));

        double Hardness(GridLaw law) =>
            (line.Limit == 0 ? law.Most : law.Mean + margin * law.Variance / Math.Max(1, 2 * usualDeviation))
            + 0.05 * law.Mean * law.Mean / time;
    }
}
