using System.Collections.Concurrent;
using System.Numerics;

namespace EventSourcedLines.Engine.Statistics.Spectra;

/// <summary>
/// The Fourier transform of real cells at the odd half-frequencies 1/2, 3/2, ..., which needs no special first or last
/// term. Real and imaginary parts lie in separate arrays, as vector instructions want them and no library gives them.
/// </summary>
internal sealed class RealTransform
{
    private static readonly ConcurrentDictionary<int, RealTransform> OfSize = new();

    // The twiddles of each stage, stored from the index of its half-length.
    private readonly double[] _stageCos;
    private readonly double[] _stageSin;
    private readonly int[] _placeOfFrequency;

    private RealTransform(int cells)
    {
        (Cells, Frequencies) = (cells, cells / 2);
        Turns = new Complex[2 * cells];
        for (var index = 0; index < Turns.Length; index++)
            Turns[index] = new Complex(double.CosPi((double)index / cells), double.SinPi((double)index / cells));

        (_stageCos, _stageSin, _placeOfFrequency) = (
            new double[Frequencies],
            new double[Frequencies],
            new int[Frequencies]
        );
        for (var half = 1; half < Frequencies; half *= 2)
        for (var index = 0; index < half; index++)
        {
            var turn = Turns[index * (cells / half)];
            (_stageCos[half + index], _stageSin[half + index]) = (turn.Real, -turn.Imaginary);
        }

        // The half-size transform yields every other frequency of the whole circle; the rest are their mirror images.
        var bits = BitOperations.Log2((uint)Frequencies);
        for (var frequency = 0; frequency < Frequencies; frequency++)
        {
            var index = (frequency % 2 == 0 ? frequency : cells - 1 - frequency) / 2;
            for (var bit = 0; bit < bits; bit++)
                _placeOfFrequency[frequency] |= ((index >> bit) & 1) << (bits - 1 - bit);
        }
    }

    public int Cells { get; }

    public int Frequencies { get; }

    /// <summary>The unit circle in twice as many steps as there are cells.</summary>
    public Complex[] Turns { get; }

    /// <param name="cells">A power of two, at least 64.</param>
    public static RealTransform For(int cells) => OfSize.GetOrAdd(cells, size => new RealTransform(size));

    /// <param name="values">At most as many as there are cells.</param>
    public (double[] Real, double[] Imaginary) Of(double[] values)
    {
        var (real, imaginary) = (new double[Frequencies], new double[Frequencies]);
        for (var cell = 0; cell < Math.Min(values.Length, Frequencies); cell++)
        {
            var upper = cell + Frequencies < values.Length ? values[cell + Frequencies] : 0;
            var folded = new Complex(values[cell], -upper) * Complex.Conjugate(Turns[cell]);
            (real[cell], imaginary[cell]) = (folded.Real, folded.Imaginary);
        }
        for (var half = Frequencies / 2; half >= 1; half /= 2)
        {
            if (half >= Vector<double>.Count)
                WideStage(real, imaginary, half);
            else
                NarrowStage(real, imaginary, half);
        }

        var (sortedReal, sortedImaginary) = (new double[Frequencies], new double[Frequencies]);
        for (var frequency = 0; frequency < Frequencies; frequency++)
        {
            var place = _placeOfFrequency[frequency];
            sortedReal[frequency] = real[place];
            sortedImaginary[frequency] = frequency % 2 == 0 ? imaginary[place] : -imaginary[place];
        }
        return (sortedReal, sortedImaginary);
    }

    private void WideStage(double[] real, double[] imaginary, int half)
    {
        for (var start = 0; start < Frequencies; start += 2 * half)
        for (var index = 0; index < half; index += Vector<double>.Count)
        {
            var (one, other) = (start + index, start + half + index);
            var (first, second) = (Waves.At(real, imaginary, one), Waves.At(real, imaginary, other));
            (first + second).Store(real, imaginary, one);
            ((first - second) * Waves.At(_stageCos, _stageSin, half + index)).Store(real, imaginary, other);
        }
    }

    private void NarrowStage(double[] real, double[] imaginary, int half)
    {
        for (var index = 0; index < half; index++)
        {
            var (cos, sin) = (_stageCos[half + index], _stageSin[half + index]);
            for (var one = index; one < Frequencies; one += 2 * half)
            {
                var other = one + half;
                var (realGap, imaginaryGap) = (real[one] - real[other], imaginary[one] - imaginary[other]);
                real[one] += real[other];
                imaginary[one] += imaginary[other];
                real[other] = realGap * cos - imaginaryGap * sin;
                imaginary[other] = realGap * sin + imaginaryGap * cos;
            }
        }
    }
}
