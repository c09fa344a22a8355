using System.Collections.Concurrent;
using System.Numerics;
using EventSourcedLines.Engine.RobotLine.Rules.Compiled;
using EventSourcedLines.Engine.Statistics;
using EventSourcedLines.Engine.Statistics.Spectra;

namespace EventSourcedLines.Engine.RobotLine.Uncertain.Compiled;

/// <summary>What the search needs to know of one law, in ticks.</summary>
/// <param name="Top">The longest time on the lattice.</param>
/// <param name="Cells">The steps from there down to the shortest.</param>
/// <param name="Loose">The chance, at either end, that lies off the lattice.</param>
internal readonly record struct GridLaw(
    double Mean,
    double Variance,
    double Most,
    double Top,
    double Cells,
    double Loose,
    bool IsNormal
);

/// <summary>
/// One lattice for all laws of a line, long enough for any load that can fit a cycle. Threads share it.
/// </summary>
internal sealed class RiskGrid
{
    private const int MostExactCells = 1 << 16;

    private readonly Spectrum?[] _spectra;
    private readonly double _tail;
    private readonly ConcurrentDictionary<int, RiskMeter> _meters = new();

    /// <param name="cycle">The longest cycle that will be asked about, in ticks.</param>
    /// <param name="mostCells">Fewer cells are quicker to make, and leave a little more of each cycle unused.</param>
    public RiskGrid(RiskLine line, long cycle, int mostCells = 4096)
    {
        (Line, LongestCycle) = (line, cycle);
        _tail = Math.Clamp(line.Limit * 1e-3 / line.TaskCount, 1e-11, 1e-6);
        var spans = Array.ConvertAll(line.Laws, law => law.Span(_tail));
        var means = Array.ConvertAll(line.Laws, law => law.Mean);
        var variances = Array.ConvertAll(line.Laws, law => law.Variance);
        var capacity = double.PositiveInfinity;
        for (var round = 0; round < 3; round++)
        {
            MeanBeyondCycle = (long)
                Math.Sqrt(line.MostOnOneRobot(variances, means, capacity) * line.Limit / (1 - line.Limit));
            capacity = cycle - line.Handling + MeanBeyondCycle;
        }
        var widest = line.MostOnOneRobot(Array.ConvertAll(spans, span => span.High - span.Low), means, capacity);

        // A lattice that rounds is coarser than the evaluator's, so that what passes here passes there.
        var rounding = 1 << int.Log2(Math.Clamp((1 << 20) / (line.TaskCount * line.CaseCount), 256, mostCells));
        var cells = Math.Min(rounding, 1 << int.Log2(Math.Max(256, (1 << 24) / line.Laws.Length)));
        var grain = DiscreteLaw.CommonGrain(line.Laws);
        IsExact = grain > 0 && widest / grain < Math.Clamp((1 << 21) / line.Laws.Length, cells, MostExactCells) - 1;
        Step = IsExact ? grain : Math.Max(widest, 1) / (cells - 2);
        Transform = RealTransform.For(
            IsExact ? (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(64, widest / grain + 1)) : cells
        );
        Tolerance = IsExact ? 1e-14 : _tail;

        Laws = [.. line.Laws.Zip(spans, Describe)];
        _spectra = new Spectrum[Laws.Length];
    }

    public RiskLine Line { get; }

    public long LongestCycle { get; }

    public GridLaw[] Laws { get; }

    public RealTransform Transform { get; }

    /// <summary>Ticks between two cells.</summary>
    public double Step { get; }

    /// <summary>Every time lies on the lattice.</summary>
    public bool IsExact { get; }

    /// <summary>The error in a chance that a shortcut may make. Meters allow for it.</summary>
    public double Tolerance { get; }

    /// <summary>
    /// Ticks by which the mean of a load within the limit can exceed the cycle, by Cantelli's inequality.
    /// </summary>
    public long MeanBeyondCycle { get; }

    /// <summary>This thread's meter.</summary>
    public RiskMeter Meter =>
        _meters.GetOrAdd(Environment.CurrentManagedThreadId, static (_, grid) => new RiskMeter(grid), this);

    /// <summary>The limit at this cycle, as the search for any mix of rules takes it.</summary>
    public StrainLimit StrainAt(long cycle)
    {
        var deadline = new Deadline(cycle, Line.Limit);
        var scope = Line.Scope switch
        {
            RiskScope.Robot => StrainScope.Robot,
            RiskScope.Line => StrainScope.Line,
            _ => StrainScope.Station,
        };
        // Under a limit of zero a strain is nothing or infinite, and any budget will do.
        return new StrainLimit(
            (type, tasks) => Meter.Strain(type, tasks, deadline),
            scope,
            Line.Limit == 0 ? 1 : deadline.Budget
        );
    }

    // Threads that race make the same spectrum, and either will do.
    public Spectrum SpectrumOf(int law) =>
        _spectra[law] ??= new Spectrum(Line.Laws[law].RoundedUp(Step, _tail), Transform);

    private GridLaw Describe(TimeLaw law, (double Low, double High) span) =>
        new(
            law.Mean,
            law.Variance,
            law.Most,
            span.High,
            Math.Floor((span.High - span.Low) / Step),
            double.IsFinite(law.Most) ? 0 : _tail,
            law.IsFixed || law is MixtureLaw { IsNormal: true }
        );
}
