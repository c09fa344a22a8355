namespace EventSourcedLines.Engine.Statistics;

/// <summary>A time that is never longer than a law's, by its first four moments.</summary>
/// <param name="Kurtosis">The fourth moment over the squared variance: 3 for a normal curve.</param>
internal readonly record struct Moments(double Mean, double Variance, double Skewness, double Kurtosis)
{
    /// <summary>The chance, in each law, of a time below those that are counted.</summary>
    public const double Neglected = 1e-12;

    private const int MostCurveValues = 1 << 21;

    public static Moments[] Below(TimeLaw[] laws)
    {
        var curves = laws.Sum(law => law is MixtureLaw mixture ? mixture.Modes.Length : 1L);
        var cells = (int)Math.Clamp(MostCurveValues / curves, 8, 512);
        return Array.ConvertAll(laws, law => Of(law.WholeModes ?? RoundedDown(law, cells)));
    }

    // The far tail is pulled in too, which would otherwise rule the fourth moment.
    private static Mode[] RoundedDown(TimeLaw law, int cells)
    {
        var low = law.Span(Neglected).Low;
        var (step, modes, atLeast) = ((law.Span(1e-4).High - low) / cells, new Mode[cells], 1.0);
        for (var cell = 0; cell < cells; cell++)
        {
            var above = cell + 1 < cells ? Math.Min(atLeast, law.Exceeds(low + (cell + 1) * step)) : 0;
            (modes[cell], atLeast) = (new Mode(atLeast - above, low + cell * step, 0), above);
        }
        return modes;
    }

    private static Moments Of(Mode[] modes)
    {
        var mean = modes[0].Mean + modes.Sum(mode => mode.Weight * (mode.Mean - modes[0].Mean));
        var (second, third, fourth) = (0.0, 0.0, 0.0);
        foreach (var (weight, middle, deviation) in modes)
        {
            var (gap, own) = (middle - mean, deviation * deviation);
            second += weight * (gap * gap + own);
            third += weight * gap * (gap * gap + 3 * own);
            fourth += weight * (gap * gap * (gap * gap + 6 * own) + 3 * own * own);
        }
        return second > 0
            ? new Moments(mean, second, third / Math.Pow(second, 1.5), fourth / (second * second))
            : new Moments(mean, 0, 0, 3);
    }
}
