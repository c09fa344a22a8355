using System.Runtime.CompilerServices;
using EventSourcedLines.Engine.Primitives;

namespace EventSourcedLines.Engine.BodyShop.Bounding.Fluid;

/// <summary>
/// The times that whole copies of some jobs can add up to. Gaps lie near nothing and near everything, so only the
/// smallest sums are kept: the largest mirror them, and those between are all taken to be possible.
/// </summary>
internal sealed class CopySums
{
    private const int Kept = 1024;
    private const double LargestExact = 1e14;

    private readonly ulong[] _possible = new ulong[Kept / 64];
    private readonly long _step;
    private readonly double _total;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public CopySums(List<(long Ticks, int Copies)> jobs)
    {
        foreach (var (ticks, _) in jobs)
            _step = Divisors.GreatestCommon(ticks, _step);
        _step = Math.Max(1, _step);
        _possible[0] = 1;
        foreach (var (ticks, copies) in jobs)
        {
            var size = ticks / _step;
            _total += (double)size * copies;
            for (long left = size == 0 ? 0 : Math.Min(copies, Kept / size), lot = 1; left > 0; left -= lot, lot *= 2)
                Add((int)(Math.Min(lot, left) * size));
        }
    }

    /// <summary>No sum lies above the result and within these ticks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double RoundDown(double ticks)
    {
        if (_total > LargestExact)
            return ticks;
        var sum = (long)Math.Min(_total, ticks / _step * (1 + 1e-12));
        if (sum < Kept)
            while (!IsPossible(sum))
                sum--;
        else
            while ((long)_total - sum < Kept && !IsPossible((long)_total - sum))
                sum--;
        return (double)sum * _step;
    }

    private bool IsPossible(long sum) => (_possible[sum / 64] >> (int)(sum % 64) & 1) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(int size)
    {
        var (words, bits) = Math.DivRem(size, 64);
        for (var at = _possible.Length - 1; at >= words; at--)
            _possible[at] |=
                _possible[at - words] << bits | (bits > 0 && at > words ? _possible[at - words - 1] >> (64 - bits) : 0);
    }
}
