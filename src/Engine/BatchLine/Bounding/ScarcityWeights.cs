using EventSourcedLines.Engine.BatchLine.Compiled;
using EventSourcedLines.Engine.BatchLine.Solving;

namespace EventSourcedLines.Engine.BatchLine.Bounding;

/// <summary>
/// What a second of each robot is worth. No robot works longer than the makespan, so neither does any weighted mean of
/// the robots, even with every task where its weighted time is least. Any weights give a valid bound; the best are the
/// duals of the assignment's linear relaxation, which raising the weights of overloaded robots approaches.
/// </summary>
internal static class ScarcityWeights
{
    /// <summary>The mean weight. Weights are whole numbers, so that bounds made from them are exact.</summary>
    public const long Mean = 1 << 20;

    private const int MostRounds = 400;
    private const long MostLookups = 10_000_000;

    public static long[] Equal(JobShop shop) => [.. Enumerable.Repeat(Mean, shop.Robots)];

    public static long[] Find(JobShop shop, BatchIncumbent incumbent)
    {
        var rounds = (int)Math.Clamp(MostLookups / shop.Modes.Sum(modes => modes.Length), 1, MostRounds);
        var weights = Enumerable.Repeat(1.0, shop.Robots).ToArray();
        var loads = new double[shop.Robots];
        var (best, bestWork) = (weights.ToArray(), 0.0);
        for (var round = 0; round < rounds && !incumbent.IsDone; round++)
        {
            var work = AssignCheapest(shop, weights, loads);
            if (work <= 0)
                break;
            if (work > bestWork)
                (best, bestWork) = (weights.ToArray(), work);

            var step = 0.5 * Math.Pow(0.002, (double)round / rounds);
            for (var robot = 0; robot < shop.Robots; robot++)
                weights[robot] *= Math.Exp(step * Math.Min(2, loads[robot] * shop.Robots / work - 1));
            var mean = weights.Average();
            for (var robot = 0; robot < shop.Robots; robot++)
                weights[robot] /= mean;
        }
        return Array.ConvertAll(best, weight => (long)Math.Round(weight * Mean));
    }

    private static double AssignCheapest(JobShop shop, double[] weights, double[] loads)
    {
        Array.Clear(loads);
        double work = 0;
        foreach (var modes in shop.Modes.AsSpan(0, shop.Tasks))
        {
            var (cheapest, least) = (0, double.MaxValue);
            for (var index = 0; index < modes.Length; index++)
                if (weights[modes[index].Robot] * modes[index].Busy is var cost && cost < least)
                    (cheapest, least) = (index, cost);
            loads[modes[cheapest].Robot] += modes[cheapest].Busy;
            work += least;
        }
        return work;
    }
}
