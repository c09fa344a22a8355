using System.Buffers;
using System.Numerics;

namespace EventSourcedLines.Engine.Statistics.Sums;

/// <summary>
/// A sum by direct convolution. It is exact when all times lie on a lattice that is not too fine. Otherwise each time
/// is rounded up, so that a risk is never understated.
/// </summary>
internal sealed class LatticeSum : TimeSum
{
    private const double Negligible = 1e-20;
    private const int Unrolled = 4;

    private readonly double _step;

    // The chance of a time above each cell's, from the top downwards.
    private readonly double[] _above;

    public LatticeSum(List<TimeLaw> laws, double fixedTicks, int tasksInAll)
    {
        _step = StepFor(laws, tasksInAll);
        var (top, beyond) = (fixedTicks, 0.0);
        double[] chances = [1];
        // Narrow laws first keep the partial sums short.
        foreach (
            var lattice in laws.Select(law => law.RoundedUp(_step, Tail)).OrderBy(lattice => lattice.Chances.Length)
        )
        {
            chances = Convolve(chances, lattice.Chances, out var cellsDropped);
            top += lattice.Top - cellsDropped * _step;
            beyond += lattice.Beyond - beyond * lattice.Beyond;
        }

        _above = chances;
        for (var cell = 0; cell < chances.Length; cell++)
            (_above[cell], beyond) = (Math.Min(1, beyond), beyond + chances[cell]);
        (Low, High, Most) = (top - (chances.Length - 1) * _step, top, fixedTicks + laws.Sum(law => law.Most));
    }

    public override double Exceeds(double ticks)
    {
        var cellsAbove = Math.Ceiling((High - ticks) / _step);
        return cellsAbove >= _above.Length ? 1 : _above[(int)Math.Max(0, cellsAbove)];
    }

    private static double StepFor(List<TimeLaw> laws, int tasksInAll)
    {
        var width = laws.Select(law => law.Span(Tail)).Sum(span => span.High - span.Low);
        // Each law adds half a step of bias, so many laws need more cells, as far as the work allows.
        var cellsEach = Math.Clamp(128 * Math.Pow(1000.0 / laws.Count, 0.75), 2, 128);
        var cells = Math.Max(Math.Clamp((1 << 21) / tasksInAll, 2048, 32768), cellsEach * laws.Count);

        // Exact times leave most cells empty, which pays for a finer lattice.
        var grain = DiscreteLaw.CommonGrain(laws);
        if (grain == 0)
            return width / cells;
        var times = laws.Sum(law => ((DiscreteLaw)law).Values.Length);
        var affordable = Math.Max(cells, Math.Min(Math.Min((1 << 24) / tasksInAll, 1 << 20), cells * cells / times));
        return width / grain <= affordable ? grain : width / cells;
    }

    // Cells of negligible chance at both ends are dropped, so that long sums stay short.
    private static double[] Convolve(double[] sum, double[] law, out int cellsDropped)
    {
        var (lanes, length) = (Vector<double>.Count, sum.Length + law.Length - 1);
        var block = Unrolled * lanes;
        var padded = ArrayPool<double>.Shared.Rent(sum.Length + 2 * block);
        var result = ArrayPool<double>.Shared.Rent(length + block);
        Array.Clear(padded, 0, sum.Length + 2 * block);
        sum.CopyTo(padded, block);
        int[] filled = [.. Enumerable.Range(0, law.Length).Where(cell => law[cell] > 0)];

        var (first, end) = (0, 0);
        for (var start = 0; start < length; start += block)
        {
            while (first < filled.Length && filled[first] <= start - sum.Length)
                first++;
            while (end < filled.Length && filled[end] < start + block)
                end++;
            Vector<double> one = default,
                two = default,
                three = default,
                four = default;
            foreach (var cell in filled.AsSpan(first, end - first))
            {
                var chance = new Vector<double>(law[cell]);
                ref var source = ref padded[block + start - cell];
                one += chance * Vector.LoadUnsafe(ref source);
                two += chance * Vector.LoadUnsafe(ref source, (nuint)lanes);
                three += chance * Vector.LoadUnsafe(ref source, (nuint)(2 * lanes));
                four += chance * Vector.LoadUnsafe(ref source, (nuint)(3 * lanes));
            }
            one.CopyTo(result, start);
            two.CopyTo(result, start + lanes);
            three.CopyTo(result, start + 2 * lanes);
            four.CopyTo(result, start + 3 * lanes);
        }

        for (cellsDropped = 0; cellsDropped < length - 1 && result[cellsDropped] < Negligible; )
            cellsDropped++;
        while (length > cellsDropped + 1 && result[length - 1] < Negligible)
            length--;
        var kept = result[cellsDropped..length];
        ArrayPool<double>.Shared.Return(padded);
        ArrayPool<double>.Shared.Return(result);
        return kept;
    }
}
