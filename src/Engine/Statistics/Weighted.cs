namespace EventSourcedLines.Engine.Statistics;

/// <summary>Draws one of several things that have chances.</summary>
internal static class Weighted
{
    /// <summary>
    /// For each weight, its share of the total together with all that follow it; then a closing zero.
    /// </summary>
    public static double[] Tails(IReadOnlyList<double> weights)
    {
        var tails = new double[weights.Count + 1];
        for (var index = weights.Count - 1; index >= 0; index--)
            tails[index] = tails[index + 1] + weights[index];
        var total = tails[0];
        return Array.ConvertAll(tails, tail => tail / total);
    }

    public static int Pick(double[] tails, Random random)
    {
        var drawn = random.NextDouble();
        var (low, high) = (0, tails.Length - 1);
        while (high - low > 1)
        {
            var middle = (low + high) >> 1;
            if (tails[middle] > drawn)
                low = middle;
            else
                high = middle;
        }
        return low;
    }
}
