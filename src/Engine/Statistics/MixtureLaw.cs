namespace EventSourcedLines.Engine.Statistics;

/// <summary>One bell curve of a mixture, in ticks. With no deviation it is an exact time.</summary>
internal readonly record struct Mode(double Weight, double Mean, double Deviation);

/// <summary>A Gaussian mixture. A normal time has one mode, and smoothed samples have many.</summary>
internal sealed class MixtureLaw : TimeLaw
{
    private readonly double[] _tails;

    private MixtureLaw(Mode[] modes, Bell bell)
    {
        (Modes, Bell) = (modes, bell);
        _tails = Weighted.Tails(Array.ConvertAll(modes, mode => mode.Weight));
        Mean = modes.Sum(mode => mode.Weight * mode.Mean);
        var narrowing = bell.Variance;
        Variance = modes.Sum(mode =>
            mode.Weight * (narrowing * mode.Deviation * mode.Deviation + Math.Pow(mode.Mean - Mean, 2))
        );
        Most = bell.IsWhole ? double.PositiveInfinity : Span(0).High;
    }

    public Mode[] Modes { get; }

    public Bell Bell { get; }

    public bool IsNormal => Modes.Length == 1 && Bell.IsWhole;

    public override double Mean { get; }

    public override double Variance { get; }

    public override double Most { get; }

    public override Mode[]? WholeModes => Bell.IsWhole ? Modes : null;

    /// <summary>
    /// The mixture with its weights scaled to sum to one. Without any deviation it is a discrete law.
    /// </summary>
    public static TimeLaw Of(IEnumerable<Mode> modes, Bell bell)
    {
        var kept = modes.Where(mode => mode.Weight > 0).ToArray();
        if (Array.TrueForAll(kept, mode => mode.Deviation == 0))
            return new DiscreteLaw(
                Array.ConvertAll(kept, mode => mode.Mean),
                Array.ConvertAll(kept, mode => mode.Weight)
            );
        var total = kept.Sum(mode => mode.Weight);
        return new MixtureLaw(Array.ConvertAll(kept, mode => mode with { Weight = mode.Weight / total }), bell);
    }

    public static TimeLaw Normal(double mean, double deviation, Bell bell) => Of([new Mode(1, mean, deviation)], bell);

    public override double Exceeds(double ticks)
    {
        // Rounding must not leave a sliver of risk at the very end of a curve that is cut off.
        if (ticks >= Most)
            return 0;
        double chance = 0;
        foreach (var (weight, mean, deviation) in Modes)
            chance +=
                weight
                * (
                    deviation > 0 ? Bell.Exceeds((ticks - mean) / deviation)
                    : mean > ticks ? 1
                    : 0
                );
        return Math.Min(1, chance);
    }

    public override (double Low, double High) Span(double tail)
    {
        var extent = Bell.Extent(tail);
        return (
            Modes.Min(mode => mode.Mean - extent * mode.Deviation),
            Math.Ceiling(Modes.Max(mode => mode.Mean + extent * mode.Deviation) - 1e-3)
        );
    }

    public override double Draw(Random random)
    {
        var mode = Modes[Weighted.Pick(_tails, random)];
        return mode.Mean + mode.Deviation * Bell.Draw(random);
    }

    public override TimeLaw Scaled(double factor) =>
        Of(Modes.Select(mode => new Mode(mode.Weight, mode.Mean * factor, mode.Deviation * factor)), Bell);
}
