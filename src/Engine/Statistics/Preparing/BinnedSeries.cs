namespace EventSourcedLines.Engine.Statistics.Preparing;

/// <summary>A series as a histogram. Only its filled bins are kept, so one wild measurement costs nothing.</summary>
internal sealed class BinnedSeries
{
    // The lower edges, ending with infinity, and the share of the measurements before each.
    private readonly double[] _bins;
    private readonly double[] _shareBefore;

    /// <param name="ticks">Measurements in ticks.</param>
    /// <param name="width">Whole ticks.</param>
    public BinnedSeries(SortedSamples ticks, double width)
    {
        var counts = ticks.Values.CountBy(value => Math.Floor(value / width) * width).ToList();
        (_bins, _shareBefore) = (new double[counts.Count + 1], new double[counts.Count + 1]);
        var (seen, total) = (0.0, ticks.Values.Length);
        foreach (var (index, (bin, count)) in counts.Index())
            (_bins[index], _shareBefore[index + 1]) = (bin, (seen += count) / total);
        _bins[^1] = double.PositiveInfinity;
        Mean = counts.Sum(bin => bin.Key * bin.Value) / total;
    }

    /// <summary>Two series are at least as far apart as their means.</summary>
    public double Mean { get; }

    /// <summary>The earth mover's distance in ticks: the area between the two distribution functions.</summary>
    /// <param name="enough">It stops counting above this.</param>
    public double DistanceTo(BinnedSeries other, double enough = double.PositiveInfinity)
    {
        var (mine, theirs, area) = (0, 0, 0.0);
        for (var at = double.MinNative(_bins[0], other._bins[0]); area <= enough; )
        {
            mine += _bins[mine] == at ? 1 : 0;
            theirs += other._bins[theirs] == at ? 1 : 0;
            var next = double.MinNative(_bins[mine], other._bins[theirs]);
            if (next == double.PositiveInfinity)
                break;
            area += (next - at) * Math.Abs(_shareBefore[mine] - other._shareBefore[theirs]);
            at = next;
        }
        return area;
    }
}
