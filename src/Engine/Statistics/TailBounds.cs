namespace EventSourcedLines.Engine.Statistics;

/// <summary>What moments alone prove about the upper tail of any sum of independent times.</summary>
internal static class TailBounds
{
    /// <summary>
    /// Deviations that every sum of these times must keep between its mean and the cycle, if it is to overrun with at
    /// most this chance. They are negative where the mean may lie beyond the cycle.
    /// </summary>
    public static double LeastMargin(IReadOnlyCollection<Moments> parts, double limit)
    {
        // A sum is no more skewed, and has no heavier tails, than its most extreme part or a normal curve.
        var skewness = (
            Least: Math.Min(0, parts.Min(part => part.Skewness)),
            Most: Math.Max(0, parts.Max(part => part.Skewness))
        );
        var kurtosis = Math.Max(3, parts.Max(part => part.Kurtosis));

        // Cantelli's inequality proves the first margin with the variance alone.
        var (proved, open) = (-Math.Sqrt(limit / (1 - limit)), 1.0);
        for (var step = 0; step < 12; step++)
        {
            var margin = (proved + open) / 2;
            if (LeastChanceBeyond(margin, skewness, kurtosis) > limit)
                proved = margin;
            else
                open = margin;
        }
        return proved;
    }

    // The quartic (x - margin)(x - touch)²(end - x) is positive only between the margin and its end. So its mean, over
    // its peak there, is below the chance of exceeding the margin. Every choice of touch and end is a proof.
    private static double LeastChanceBeyond(double margin, (double Least, double Most) skewness, double kurtosis)
    {
        double best = 0;
        for (var below = 0.2; below < 12; below *= 1.15)
        for (var above = 0.5; above < 60; above *= 1.15)
        {
            var (touch, end) = (margin - below, margin + above);
            var (sum, product) = (margin + end, margin * end);
            var cubic = sum + 2 * touch;
            var mean =
                -kurtosis
                + cubic * (cubic > 0 ? skewness.Least : skewness.Most)
                - (product + 2 * touch * sum + touch * touch)
                - product * touch * touch;
            var half = (3 * above - 2 * below) / 8;
            var peakAt = half + Math.Sqrt(half * half + above * below / 4);
            best = Math.Max(best, mean / (peakAt * Math.Pow(peakAt + below, 2) * (above - peakAt)));
        }
        return best;
    }
}
