using System.Runtime.CompilerServices;
using EventSourcedLines.Engine.RobotLine.Typed.Compiled;

namespace EventSourcedLines.Engine.RobotLine.Typed.Bounding;

/// <summary>
/// Tunes a tariff of prices alone by Lagrangian relaxation: each type picks its dearest load, and a task gets dearer
/// when too few pick it. The worths hold whatever the prices are.
/// </summary>
internal static class TaskPrices
{
    private const double FirstStride = 0.06;
    private const double LastStride = 0.003;
    private const double Memory = 0.3;
    private const double NearlyAsGood = 0.01;

    /// <param name="start">A price above zero for each task. One round keeps them and finds their worths.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Tariff Tune(TypedQuestion question, Chains chains, float[] start, int rounds)
    {
        var (line, prices) = (question.Line, start.ToArray());
        var knapsack = new ChainKnapsack(line, chains, question.Cycle, question.Cells);
        var loads = Array.ConvertAll(line.Supply, _ => new List<int>());
        var (worths, picks) = (new float[line.Types], new double[line.Count]);
        Array.Fill(picks, 1);
        var (best, bestFill) = (new Tariff(new float[line.Types], line.NewFigures(), new float[line.Types]), 0.0);
        for (var round = 0; round < rounds; round++)
        {
            for (var type = 0; type < line.Types; type++)
            {
                worths[type] = knapsack.Fill(type, prices);
                knapsack.Choose(type, loads[type]);
            }
            var (taken, most) = (line.RobotsTaken(worths, question.Stations), worths.Max());
            var fill = prices.Sum() / TypeWeights.Weigh(taken, worths);
            if (!double.IsFinite(fill))
                break;
            if (fill > bestFill)
                (best, bestFill) = (best with { Prices = Over(prices, most), Worths = Over(worths, most) }, fill);

            if (taken.Max() == question.Stations)
                taken = SharedAmongTheBest(worths, question.Stations);
            for (var task = 0; task < line.Count; task++)
                picks[task] *= 1 - Memory;
            for (var type = 0; type < line.Types; type++)
                foreach (var task in loads[type])
                    picks[task] += Memory * taken[type] * fill;
            var stride = FirstStride * Math.Pow(LastStride / FirstStride, (double)round / rounds);
            for (var task = 0; task < line.Count; task++)
                prices[task] *= (float)Math.Exp(stride * Math.Max(-8, 1 - picks[task])) / most;
        }
        return best;
    }

    // One type on every station would move only the few prices of its load.
    private static double[] SharedAmongTheBest(float[] worths, int stations)
    {
        var most = worths.Max();
        var claims = Array.ConvertAll(worths, worth => Math.Exp((worth / most - 1) / NearlyAsGood));
        var rate = stations / claims.Sum();
        return Array.ConvertAll(claims, claim => claim * rate);
    }

    private static float[] Over(float[] values, float divisor) => Array.ConvertAll(values, value => value / divisor);
}
