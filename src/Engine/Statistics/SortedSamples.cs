using MathNet.Numerics.Statistics;

namespace EventSourcedLines.Engine.Statistics;

/// <summary>Measurements in rising order, in any unit, with what the papers compute from them.</summary>
internal sealed class SortedSamples
{
    // Past this many different values, kernels are merged into bins an eighth of the bandwidth wide.
    private const int MostKernels = 200;

    /// <param name="samples">At least one.</param>
    public SortedSamples(IEnumerable<double> samples)
    {
        Values = [.. samples];
        Array.Sort(Values);
    }

    public double[] Values { get; }

    public double Mean => ArrayStatistics.Mean(Values);

    public double Deviation => Values.Length < 2 ? 0 : ArrayStatistics.StandardDeviation(Values);

    public double Median => Percentile(50);

    /// <summary>From the 5th to the 95th percentile.</summary>
    public double Range => Percentile(95) - Percentile(5);

    /// <summary>The bin width of Freedman and Diaconis (1981). It is zero when the middle half are all equal.</summary>
    public double BinWidth => 2 * QuartileRange / Math.Cbrt(Values.Length);

    private double QuartileRange => Percentile(75) - Percentile(25);

    /// <summary>Interpolates between neighbours, as spreadsheets and NumPy do.</summary>
    public double Percentile(double percent) =>
        SortedArrayStatistics.QuantileCustom(Values, percent / 100, QuantileDefinition.R7);

    /// <summary>
    /// Moves and stretches a value so that the samples get this median and range. No spread gives the median.
    /// </summary>
    public Func<double, double> Fitter(double median, double range)
    {
        var (ownMedian, ownRange) = (Median, Range);
        var stretch = ownRange > 0 ? range / ownRange : 0;
        return value => median + (value - ownMedian) * stretch;
    }

    /// <summary>The kernel density estimate of samples in ticks, with Silverman's bandwidth.</summary>
    public TimeLaw Smoothed(Bell bell)
    {
        var spread = QuartileRange > 0 ? Math.Min(Deviation, QuartileRange / 1.34) : Deviation;
        var bandwidth = 0.9 * spread * Math.Pow(Values.Length, -0.2);
        var kernels = Values.GroupBy(value => value).ToList();
        if (kernels.Count > MostKernels)
            kernels = [.. Values.GroupBy(value => Math.Round(8 * value / bandwidth))];
        return MixtureLaw.Of(kernels.Select(kernel => new Mode(kernel.Count(), kernel.Average(), bandwidth)), bell);
    }
}
