using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace EventSourcedLines.Engine.Statistics;

/// <summary>The standard normal curve, cut off at the same number of deviations on both sides, or not at all.</summary>
internal readonly struct Bell(double cut)
{
    /// <summary>Less than 1e-17 lies beyond this many deviations.</summary>
    public const double Reach = 8.5;

    private readonly double _outside = Tail(cut);

    public static Bell Whole => new(double.PositiveInfinity);

    public double Cut => cut;

    public bool IsWhole => double.IsInfinity(cut);

    /// <summary>The share of the whole curve that is left.</summary>
    public double Kept => 1 - 2 * _outside;

    public double Variance => IsWhole ? 1 : 1 - 2 * cut * Normal.PDF(0, 1, cut) / Kept;

    /// <summary>The chance of more than this many deviations under the whole curve.</summary>
    public static double Tail(double deviations) =>
        deviations > Reach ? 0
        : deviations < -Reach ? 1
        : SpecialFunctions.Erfc(deviations / Constants.Sqrt2) / 2;

    /// <summary>The deviations beyond which this chance lies under the whole curve.</summary>
    public static double DeviationsFor(double tail) => Constants.Sqrt2 * SpecialFunctions.ErfcInv(2 * tail);

    public double Exceeds(double deviations) =>
        deviations >= cut ? 0
        : deviations <= -cut ? 1
        : (Tail(deviations) - _outside) / Kept;

    /// <summary>Deviations beyond which at most this chance lies.</summary>
    public double Extent(double tail) => IsWhole ? DeviationsFor(tail) : cut;

    public double Draw(Random random)
    {
        while (true)
            if (Normal.Sample(random, 0, 1) is var drawn && Math.Abs(drawn) <= cut)
                return drawn;
    }
}
