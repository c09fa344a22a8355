namespace EventSourcedLines.Engine.Statistics.Preparing;

/// <summary>
/// The noise of DBSCAN (Ester and colleagues, 1996): series that are no core and have none within Eps. That needs
/// neither the clusters nor a matrix of distances, since neighbours are found by walking outwards in the order of the
/// means.
/// </summary>
internal sealed class DensityOutliers
{
    private readonly BinnedSeries[] _series;
    private readonly int[] _byMean;
    private readonly ParallelOptions _parallel;

    /// <param name="minPoints">From 2 to the number of series. A series counts as its own neighbour.</param>
    public DensityOutliers(BinnedSeries[] series, int minPoints, CancellationToken cancellation)
    {
        (_series, _parallel) = (series, new ParallelOptions { CancellationToken = cancellation });
        _byMean = [.. Enumerable.Range(0, series.Length).OrderBy(index => series[index].Mean)];
        KDistances = new double[series.Length];
        Parallel.For(0, series.Length, _parallel, place =>
            KDistances[_byMean[place]] = DistanceToNearest(place, minPoints - 1, _ => true)
        );
    }

    /// <summary>For each series, the whole ticks of Eps that make it a core.</summary>
    public double[] KDistances { get; }

    /// <summary>
    /// The knee of the falling k-distances: the one farthest below the line from the first to the last.
    /// </summary>
    public double SuggestEps()
    {
        var falling = KDistances.OrderDescending().ToArray();
        return falling
            .Index()
            .MaxBy(point => double.Lerp(falling[0], falling[^1], point.Index / (falling.Length - 1.0)) - point.Item)
            .Item;
    }

    /// <summary>For each series, the ticks to the nearest core; 0 for a core itself. Noise has more than Eps.</summary>
    public double[] DistancesToCore(double eps)
    {
        var distances = new double[_series.Length];
        Parallel.For(0, _series.Length, _parallel, place =>
        {
            if (KDistances[_byMean[place]] > eps)
                distances[_byMean[place]] = DistanceToNearest(place, 1, other => KDistances[other] <= eps);
        });
        return distances;
    }

    private double DistanceToNearest(int place, int rank, Func<int, bool> counts)
    {
        var own = _series[_byMean[place]];
        var farthestFirst = new PriorityQueue<double, double>(
            Enumerable.Repeat((double.PositiveInfinity, double.NegativeInfinity), rank)
        );
        var (below, above) = (place - 1, place + 1);
        while (Math.Min(GapTo(below), GapTo(above)) < farthestFirst.Peek())
        {
            var other = _byMean[GapTo(below) <= GapTo(above) ? below-- : above++];
            if (counts(other) && own.DistanceTo(_series[other], farthestFirst.Peek()) is var distance)
                farthestFirst.EnqueueDequeue(distance, -distance);
        }
        return Math.Round(farthestFirst.Peek());

        double GapTo(int at) =>
            at >= 0 && at < _byMean.Length ? Math.Abs(_series[_byMean[at]].Mean - own.Mean) : double.PositiveInfinity;
    }
}
