using MathNet.Numerics;

namespace EventSourcedLines.Engine.Statistics;

/// <summary>A few exact times, each with its chance. A fixed time is one of them.</summary>
internal sealed class DiscreteLaw : TimeLaw
{
    // The chance of each value or a longer one, summed from the top so that small tails keep their digits.
    private readonly double[] _atLeast;

    /// <param name="weights">Not negative, in any unit. Equal times are merged.</param>
    public DiscreteLaw(ReadOnlySpan<double> ticks, ReadOnlySpan<double> weights)
    {
        var (values, chances) = (ticks.ToArray(), weights.ToArray());
        values.AsSpan().Sort(chances.AsSpan());
        var (count, total) = (0, 0.0);
        for (var index = 0; index < values.Length; index++)
        {
            var (value, weight) = (Math.Round(values[index]), chances[index]);
            total += weight;
            if (count > 0 && values[count - 1] == value)
                chances[count - 1] += weight;
            else if (weight > 0)
                (values[count], chances[count++]) = (value, weight);
        }

        (Values, Chances, _atLeast) = (values[..count], chances[..count], new double[count + 1]);
        var (sum, mean, variance) = (0.0, 0.0, 0.0);
        for (var index = count - 1; index >= 0; index--)
        {
            _atLeast[index] = (sum += Chances[index]) / total;
            Chances[index] /= total;
            mean += Chances[index] * (Values[index] - Values[0]);
        }
        _atLeast[0] = 1;
        Mean = Values[0] + mean;
        for (var index = 0; index < count; index++)
        {
            variance += Chances[index] * (Values[index] - Mean) * (Values[index] - Mean);
            if (Grain != 1)
                Grain = Euclid.GreatestCommonDivisor(Grain, (long)(Values[index] - Values[0]));
        }
        Variance = variance;
    }

    /// <summary>Whole ticks, rising.</summary>
    public double[] Values { get; }

    public double[] Chances { get; }

    /// <summary>The widest step of a lattice on which all values lie; 0 for a fixed time.</summary>
    public long Grain { get; }

    public override double Mean { get; }

    public override double Variance { get; }

    public override double Most => Values[^1];

    public override Mode[] WholeModes => [.. Values.Zip(Chances, (value, chance) => new Mode(chance, value, 0))];

    public static DiscreteLaw Fixed(double ticks) => new([ticks], [1]);

    public static DiscreteLaw OfSamples(ReadOnlySpan<double> ticks)
    {
        var ones = new double[ticks.Length];
        Array.Fill(ones, 1);
        return new DiscreteLaw(ticks, ones);
    }

    /// <summary>
    /// The widest step that holds all these laws exactly, or 0 when one is not discrete or none varies.
    /// </summary>
    public static long CommonGrain(IEnumerable<TimeLaw> laws)
    {
        long grain = 0;
        foreach (var law in laws)
        {
            if (law is not DiscreteLaw discrete)
                return 0;
            grain = Euclid.GreatestCommonDivisor(grain, discrete.Grain);
        }
        return grain;
    }

    public override double Exceeds(double ticks)
    {
        var at = Values.AsSpan().BinarySearch(ticks);
        return _atLeast[at >= 0 ? at + 1 : ~at];
    }

    public override (double Low, double High) Span(double tail) => (Values[0], Values[^1]);

    public override double Draw(Random random) => Values[Weighted.Pick(_atLeast, random)];

    public override TimeLaw Scaled(double factor) =>
        new DiscreteLaw(Array.ConvertAll(Values, value => value * factor), Chances);
}
