namespace EventSourcedLines.Engine.Statistics.Spectra;

/// <summary>The transform of a law's lattice. The spectrum of a sum is the product of those of its parts.</summary>
internal sealed class Spectrum
{
    /// <summary>A series is cut after this many frequencies, or twice as many, and so on.</summary>
    public const int FewestFrequencies = 32;

    public Spectrum(Lattice lattice, RealTransform transform)
    {
        (Real, Imaginary) = transform.Of(lattice.Chances);
        HighestBeyond = new double[int.Log2(transform.Frequencies / FewestFrequencies) + 1];
        var highest = 0.0;
        for (var cut = HighestBeyond.Length - 2; cut >= 0; cut--)
        {
            for (var at = FewestFrequencies << cut; at < FewestFrequencies << (cut + 1); at++)
                highest = double.MaxNative(highest, Real[at] * Real[at] + Imaginary[at] * Imaginary[at]);
            HighestBeyond[cut] = Math.Sqrt(highest);
        }
    }

    public double[] Real { get; }

    public double[] Imaginary { get; }

    /// <summary>For each cut, the highest amplitude that it leaves out. The last cut leaves nothing out.</summary>
    public double[] HighestBeyond { get; }
}
