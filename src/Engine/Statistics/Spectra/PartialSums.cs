using System.Numerics;

namespace EventSourcedLines.Engine.Statistics.Spectra;

/// <summary>
/// Convolves by multiplying spectra. It keeps the product of every prefix of its last sum, so a search that changes
/// only the end of a load pays for that end alone. For one thread.
/// </summary>
internal sealed class PartialSums
{
    // The weights of all frequencies together are below this for any lattice that is used.
    private const double WeightOfAll = 10;

    // Longer sums reuse their last product, which bounds the memory.
    private const int MostPrefixes = 256;

    private readonly RealTransform _transform;
    private readonly List<Prefix> _prefixes;

    public PartialSums(RealTransform transform)
    {
        _transform = transform;
        // Each product starts from the weights that turn a spectrum into a sum of cells.
        var root = new Prefix(transform.Frequencies) { Frequencies = transform.Frequencies };
        for (var frequency = 0; frequency < transform.Frequencies; frequency++)
        {
            var halfAngle = (frequency + 0.5) / transform.Cells;
            root.Real[frequency] = 1.0 / transform.Cells;
            root.Imaginary[frequency] = 1 / (transform.Cells * double.TanPi(halfAngle));
        }
        _prefixes = [root];
    }

    /// <summary>The chance of the sum's first cells. The sum must be shorter than the transform.</summary>
    /// <param name="tolerance">High frequencies that cannot add up to this are left out.</param>
    public double ChanceOfFirst(int cells, ReadOnlySpan<Spectrum> parts, double tolerance)
    {
        var frequencies = FrequenciesNeeded(parts, tolerance);
        var product = _prefixes[0];
        var isChanged = false;
        for (var depth = 1; depth <= parts.Length; depth++)
        {
            if (depth == _prefixes.Count && depth <= MostPrefixes)
                _prefixes.Add(new Prefix(_transform.Frequencies));
            var (next, part) = (_prefixes[Math.Min(depth, MostPrefixes)], parts[depth - 1]);
            if (isChanged |= next.Last != part || depth >= MostPrefixes)
                (next.Last, next.Frequencies) = (part, 0);
            for (var at = next.Frequencies; at < frequencies; at += Vector<double>.Count)
                (Waves.At(product.Real, product.Imaginary, at) * Waves.At(part.Real, part.Imaginary, at)).Store(
                    next.Real,
                    next.Imaginary,
                    at
                );
            next.Frequencies = Math.Max(next.Frequencies, frequencies);
            product = next;
        }
        // What is kept beyond this sum was built on another one.
        if (isChanged && parts.Length + 1 < _prefixes.Count)
            _prefixes[parts.Length + 1].Last = null;
        return SumOfCells(product, cells, frequencies);
    }

    private static int FrequenciesNeeded(ReadOnlySpan<Spectrum> parts, double tolerance)
    {
        for (var cut = 0; ; cut++)
        {
            var leftOut = WeightOfAll;
            foreach (var part in parts)
                leftOut *= part.HighestBeyond[cut];
            if (leftOut <= tolerance)
                return Spectrum.FewestFrequencies << cut;
        }
    }

    private double SumOfCells(Prefix product, int cells, int frequencies)
    {
        var (turns, lanes) = (_transform.Turns, Vector<double>.Count);
        Span<double> cos = stackalloc double[lanes];
        Span<double> sin = stackalloc double[lanes];
        for (var lane = 0; lane < lanes; lane++)
        {
            var turn = turns[(2 * lane + 1) * cells % turns.Length];
            (cos[lane], sin[lane]) = (turn.Real, turn.Imaginary);
        }
        var stride = turns[2 * lanes * cells % turns.Length];
        var step = new Waves(new Vector<double>(stride.Real), new Vector<double>(stride.Imaginary));
        var phase = new Waves(new Vector<double>(cos), new Vector<double>(sin));

        var sum = Vector<double>.Zero;
        for (var at = 0; at < frequencies; at += lanes, phase *= step)
        {
            var waves = Waves.At(product.Real, product.Imaginary, at);
            sum += waves.Real - (waves * phase).Real;
        }
        return Vector.Sum(sum);
    }

    private sealed class Prefix(int size)
    {
        public double[] Real { get; } = new double[size];

        public double[] Imaginary { get; } = new double[size];

        public Spectrum? Last { get; set; }

        /// <summary>How many of the frequencies have been multiplied out.</summary>
        public int Frequencies { get; set; }
    }
}
