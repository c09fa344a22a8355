namespace EventSourcedLines.Engine.Statistics;

/// <summary>Bins with chances. Within a bin every time is equally likely.</summary>
internal sealed class HistogramLaw : TimeLaw
{
    private readonly double[] _edges;
    private readonly double[] _weights;
    private readonly double[] _tails;

    /// <param name="edges">Rising, and one more than the weights.</param>
    /// <param name="weights">In any unit. One is above zero.</param>
    public HistogramLaw(double[] edges, double[] weights)
    {
        // Empty bins at the ends would make the longest time seem longer than it is.
        var first = Array.FindIndex(weights, weight => weight > 0);
        var end = Array.FindLastIndex(weights, weight => weight > 0) + 1;
        (_edges, _weights) = (edges[first..(end + 1)], weights[first..end]);
        _tails = Weighted.Tails(_weights);
        var bins = _weights
            .Select((_, bin) => (Chance: _tails[bin] - _tails[bin + 1], From: _edges[bin], To: _edges[bin + 1]))
            .ToList();
        Mean = bins.Sum(bin => bin.Chance * (bin.From + bin.To) / 2);
        Variance = bins.Sum(bin =>
            bin.Chance * (Math.Pow((bin.From + bin.To) / 2 - Mean, 2) + Math.Pow(bin.To - bin.From, 2) / 12)
        );
    }

    public override double Mean { get; }

    public override double Variance { get; }

    public override double Most => Math.Ceiling(_edges[^1]);

    public override double Exceeds(double ticks)
    {
        if (ticks <= _edges[0] || ticks >= _edges[^1])
            return ticks >= _edges[^1] ? 0 : 1;
        var at = _edges.AsSpan().BinarySearch(ticks);
        var bin = at >= 0 ? at : ~at - 1;
        return at >= 0
            ? _tails[bin]
            : double.Lerp(_tails[bin], _tails[bin + 1], (ticks - _edges[bin]) / (_edges[bin + 1] - _edges[bin]));
    }

    public override (double Low, double High) Span(double tail) => (_edges[0], Most);

    public override double Draw(Random random)
    {
        var bin = Weighted.Pick(_tails, random);
        return double.Lerp(_edges[bin], _edges[bin + 1], random.NextDouble());
    }

    public override TimeLaw Scaled(double factor) =>
        new HistogramLaw(Array.ConvertAll(_edges, edge => edge * factor), _weights);
}
