using System.Runtime.CompilerServices;
using EventSourcedLines.Engine.RobotLine.Typed.Compiled;

namespace EventSourcedLines.Engine.RobotLine.Typed.Bounding;

/// <summary>
/// What a cycle of each type's time is worth. Under any weights, the tasks at their cheapest cost no more than the
/// robots in use are worth. Weights that are high for the types in demand make that bound tight.
/// </summary>
internal static class TypeWeights
{
    private const float Least = 0.01f;
    private const int MostRounds = 80;
    private const long MostTimesRead = 4_000_000;

    /// <summary>
    /// Climbs the dual of the program that may split tasks and ignores precedence. No weight is above one.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float[] Find(TypedLine line, int stations)
    {
        var weights = new float[line.Types];
        Array.Fill(weights, 1);
        var (best, bestCycle) = (weights.ToArray(), 0.0);
        var rounds = line.Supply.Min() < stations ? MostTimesRead / line.Count / line.Types : 0;
        for (var round = 0; round < Math.Min(rounds, MostRounds); round++)
        {
            var (loads, used) = (CheapestLoads(line, weights), line.RobotsTaken(weights, stations));
            var cycle = Weigh(loads, weights) / Weigh(used, weights);
            if (cycle <= 0)
                break;
            if (cycle > bestCycle)
                (best, bestCycle) = (weights.ToArray(), cycle);

            var stride = 0.2 * Math.Pow(0.95, round);
            for (var type = 0; type < line.Types; type++)
                weights[type] *= (float)Math.Exp(stride * Math.Clamp(loads[type] / cycle - used[type], -1, 1));
            var heaviest = weights.Max();
            for (var type = 0; type < line.Types; type++)
                weights[type] = Math.Max(Least, weights[type] / heaviest);
        }
        return best;
    }

    public static double Weigh(double[] amounts, float[] weights)
    {
        double sum = 0;
        for (var type = 0; type < weights.Length; type++)
            sum += amounts[type] * weights[type];
        return sum;
    }

    public static int[] HeaviestFirst(float[] weights)
    {
        var types = Enumerable.Range(0, weights.Length).ToArray();
        Array.Sort(Array.ConvertAll(weights, weight => -(double)weight), types);
        return types;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] CheapestLoads(TypedLine line, float[] weights)
    {
        var (loads, times) = (new double[line.Types], line.RoughTimes);
        for (var task = 0; task < line.Count; task++)
        {
            var (cheapest, least) = (0, float.PositiveInfinity);
            for (var type = 0; type < weights.Length; type++)
                if (times[type][task] * weights[type] < least && times[type][task] < TypedLine.Cannot)
                    (cheapest, least) = (type, times[type][task] * weights[type]);
            loads[cheapest] += times[cheapest][task];
        }
        return loads;
    }
}
