namespace EventSourcedLines.Engine.Statistics;

/// <summary>A time whose logarithm follows a bell curve.</summary>
internal sealed class LogNormalLaw(double median, double logDeviation, Bell bell) : TimeLaw
{
    public override double Mean => Moment(1);

    public override double Variance =>
        bell.IsWhole ? Mean * Mean * double.ExpM1(logDeviation * logDeviation) : Math.Max(0, Moment(2) - Mean * Mean);

    public override double Most => bell.IsWhole ? double.PositiveInfinity : Span(0).High;

    /// <summary>The law that has this mean and deviation before it is cut off.</summary>
    public static TimeLaw Of(double mean, double deviation, Bell bell)
    {
        var growth = deviation > 0 && mean > 0 ? 1 + Math.Pow(deviation / mean, 2) : 1;
        return growth > 1
            ? new LogNormalLaw(mean / Math.Sqrt(growth), Math.Sqrt(Math.Log(growth)), bell)
            : DiscreteLaw.Fixed(mean);
    }

    public override double Exceeds(double ticks) =>
        ticks <= 0 ? 1 : bell.Exceeds(Math.Log(ticks / median) / logDeviation);

    public override (double Low, double High) Span(double tail)
    {
        var stretch = Math.Exp(bell.Extent(tail) * logDeviation);
        return (median / stretch, Math.Ceiling(median * stretch));
    }

    public override double Draw(Random random) => median * Math.Exp(logDeviation * bell.Draw(random));

    public override TimeLaw Scaled(double factor) => new LogNormalLaw(median * factor, logDeviation, bell);

    private double Moment(int power)
    {
        var shift = power * logDeviation;
        var inside = Bell.Tail(-bell.Cut - shift) - Bell.Tail(bell.Cut - shift);
        return Math.Pow(median, power) * Math.Exp(shift * shift / 2) * inside / bell.Kept;
    }
}
