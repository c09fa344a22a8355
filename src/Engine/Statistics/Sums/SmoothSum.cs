using System.Numerics;

namespace EventSourcedLines.Engine.Statistics.Sums;

/// <summary>
/// A sum that has a whole bell curve in it, convolved as a Fourier series. The bell damps the series so fast that a
/// few terms are exact to rounding, and no time has to be moved onto a lattice.
/// </summary>
internal sealed class SmoothSum : TimeSum
{
    private const int MostTerms = 4096;
    private const double MostWork = 1e7;

    private readonly Complex[] _terms;
    private readonly double _constant;

    private SmoothSum(List<Mode[]> laws, double fixedTicks, double margin, double period, int terms)
    {
        Low = fixedTicks + laws.Sum(modes => modes.Min(mode => mode.Mean)) - margin;
        (High, Most) = (Low + period, double.PositiveInfinity);

        var turn = 2 * Math.PI / period;
        _terms = Spectrum([new Mode(1, margin, 0)], 0, turn, terms);
        foreach (var modes in laws)
        {
            var spectrum = Spectrum(modes, modes.Min(mode => mode.Mean), turn, terms);
            for (var term = 0; term < terms; term++)
                _terms[term] *= spectrum[term];
        }
        for (var term = 0; term < terms; term++)
            _constant += (_terms[term] /= Math.PI * (term + 1)).Imaginary;
    }

    /// <summary>Null when a law has no simple spectrum, or the series would be too long.</summary>
    public static SmoothSum? TryOf(List<TimeLaw> laws, double fixedTicks)
    {
        if (!laws.TrueForAll(law => law is DiscreteLaw or MixtureLaw { Bell.IsWhole: true }))
            return null;
        var narrowest = Math.Sqrt(
            laws.OfType<MixtureLaw>().Sum(law => Math.Pow(law.Modes.Min(mode => mode.Deviation), 2))
        );
        if (narrowest == 0)
            return null;

        var mixtures = laws.ConvertAll(law => law.WholeModes!);
        var margin = Bell.Reach * Math.Sqrt(mixtures.Sum(modes => Math.Pow(modes.Max(mode => mode.Deviation), 2)));
        var period = mixtures.Sum(modes => modes.Max(mode => mode.Mean) - modes.Min(mode => mode.Mean)) + 2 * margin;
        var terms = Math.Ceiling(Bell.Reach * period / (2 * Math.PI * narrowest));
        return terms <= MostTerms && terms * mixtures.Sum(modes => modes.Length) <= MostWork
            ? new SmoothSum(mixtures, fixedTicks, margin, period, (int)terms)
            : null;
    }

    public override double Exceeds(double ticks)
    {
        if (ticks <= Low || ticks >= High)
            return ticks <= Low ? 1 : 0;
        var share = (ticks - Low) / (High - Low);
        var turn = Complex.FromPolarCoordinates(1, -2 * Math.PI * share);
        var waves = Complex.Zero;
        for (var term = _terms.Length - 1; term >= 0; term--)
            waves = (waves + _terms[term]) * turn;
        return Math.Clamp(1 - share - _constant + waves.Imaginary, 0, 1);
    }

    // The characteristic function at 1, 2, 3, ... turns a period. Each term follows from the one before.
    private static Complex[] Spectrum(Mode[] modes, double origin, double turn, int terms)
    {
        var spectrum = new Complex[terms];
        foreach (var (weight, mean, deviation) in modes)
        {
            var damping = Math.Exp(-Math.Pow(turn * deviation, 2) / 2);
            var ratio = Complex.FromPolarCoordinates(damping, turn * (mean - origin));
            Complex value = weight;
            for (var term = 0; term < terms && Math.Abs(value.Real) + Math.Abs(value.Imaginary) > 1e-30; term++)
            {
                spectrum[term] += value *= ratio;
                ratio *= damping * damping;
            }
        }
        return spectrum;
    }
}
