using EventSourcedLines.Engine.Statistics;
using Kind = EventSourcedLines.Contracts.TimeDistribution.KindOneofCase;

namespace EventSourcedLines.Engine.RobotLine.Uncertain;

/// <summary>
/// What a valid design says of each task's time, as a law. Equal descriptions give the same object. For one thread.
/// </summary>
internal sealed class TaskLaws
{
    /// <summary>Deviations of a normal curve from its 5th to its 95th percentile.</summary>
    public const double DeviationsInRange = 3.2897;

    private const double StandardCut = 4;

    private readonly Dictionary<string, TimeSeries> _series;
    private readonly Dictionary<string, TimeDistribution> _shapes;
    private readonly (string Id, double Share)[]? _mix;
    private readonly Dictionary<(TimeDistribution?, double), TimeLaw> _described = [];
    private readonly Dictionary<(TimeLaw, double), TimeLaw> _scaled = [];
    private readonly Dictionary<(string Task, string Type), TimeLaw> _ofTask = [];

    public TaskLaws(Design design)
    {
        Design = design;
        var line = design.RobotSettings();
        _series = design.MeasuredTimes?.Series.ToDictionary(series => series.Id) ?? [];
        _shapes = design.Shapes.ToDictionary(shape => shape.Id, shape => shape.Distribution);
        _shapes.TryAdd(WeldShape.Id, WeldShape.Distribution);
        Types = [.. line.RobotTypes.Select(type => type.Id).DefaultIfEmpty("")];
        Cases = line.AveragesVariants() ? [""] : [.. line.Variants.Select(variant => variant.Id).DefaultIfEmpty("")];
        if (line.AveragesVariants() && line.VariantWeights() is var weights)
            _mix = [.. line.Variants.Zip(weights, (variant, weight) => (variant.Id, (double)weight / weights.Sum()))];
    }

    public Design Design { get; }

    /// <summary>A design with no robot types has one here, whose id is empty.</summary>
    public string[] Types { get; }

    /// <summary>The variants that must each meet the limit. One product, or a weighted mix, is one empty id.</summary>
    public string[] Cases { get; }

    /// <summary>The series that the design names and does not hold. A task that needs one counts as fixed.</summary>
    public IEnumerable<(string Series, string Field)> Missing =>
        MeasuredTimes.NamedSeries(Design).Where(use => !_series.ContainsKey(use.Series));

    /// <summary>
    /// A joint's measurements fitted to a standard time and range, in seconds. None comes out negative.
    /// </summary>
    public static DiscreteLaw Fitted(SortedSamples joint, double time, double range)
    {
        var fit = joint.Fitter(time, range);
        return DiscreteLaw.OfSamples(
            Array.ConvertAll(joint.Values, value => Ticks.PerSecond * Math.Clamp(fit(value), 0, Ticks.MaxSeconds))
        );
    }

    /// <summary>The law in one of the <see cref="Cases"/>, or null when the type cannot do the task.</summary>
    public TimeLaw? InCase(LineTask task, string type, string variant) =>
        Stretched(task, type, secondsOn => _mix?.Sum(part => part.Share * secondsOn(part.Id)) ?? secondsOn(variant));

    /// <summary>The law on one variant, or for the empty id the task's own.</summary>
    public TimeLaw? OnVariant(LineTask task, string type, string variant) =>
        Stretched(task, type, secondsOn => secondsOn(variant));

    // A variant with a time of its own stretches the law by that time over the task's.
    private TimeLaw? Stretched(LineTask task, string type, Func<Func<string, double>, double> choose)
    {
        if (task.SecondsOn(type, "") is not { } own)
            return null;
        var key = (task.Id, task.Times.Count > 0 ? type : "");
        if (!_ofTask.TryGetValue(key, out var law))
            _ofTask[key] = law = Described(task, own);
        if (task.Variants.Count == 0)
            return law;

        var reference = own > 0 || !task.Distribution.HoldsOwnTimes() ? own : law.Mean / Ticks.PerSecond;
        var seconds = choose(variant =>
            task.Variants.TryGetValue(variant, out var times) && (times.HasTime || times.Times.ContainsKey(type))
                ? task.SecondsOn(type, variant)!.Value
                : reference
        );
        return reference > 0 ? Scaled(law, seconds / reference) : Described(task, seconds);
    }

    private TimeLaw Described(LineTask task, double seconds)
    {
        var distribution = task.Distribution;
        var isOwn = distribution.HoldsOwnTimes();
        if (distribution?.KindCase == Kind.Shape)
        {
            var shape = _shapes[distribution.Shape];
            var cut = distribution.HasTruncate ? distribution : shape;
            return WithMean(Own(shape, distribution.Shape, BellOf(cut)), seconds);
        }
        if (!isOwn)
            return Remembered((distribution, seconds), () => Around(distribution, seconds));
        var law = Own(distribution!, task.Id, BellOf(distribution!));
        return law is null || task.Times.Count > 0 ? WithMean(law, seconds) : law;
    }

    private TimeLaw WithMean(TimeLaw? law, double seconds) =>
        law is { Mean: > 0 } && seconds > 0
            ? Scaled(law, seconds * Ticks.PerSecond / law.Mean)
            : Remembered((null, seconds), () => Around(null, seconds));

    private TimeLaw Around(TimeDistribution? distribution, double seconds)
    {
        var mean = InTicks(seconds);
        return (seconds > 0 ? distribution?.KindCase : null) switch
        {
            Kind.Normal => MixtureLaw.Normal(mean, InTicks(distribution!.Normal.Sd), BellOf(distribution)),
            Kind.LogNormal => LogNormalLaw.Of(mean, InTicks(distribution!.LogNormal.Sd), BellOf(distribution)),
            Kind.Standard when _series.TryGetValue(distribution!.Standard.Series, out var joint) => Fitted(
                new SortedSamples(joint.Samples),
                seconds,
                distribution.Standard.Range
            ),
            Kind.Standard => MixtureLaw.Normal(
                mean,
                InTicks(distribution!.Standard.Range) / DeviationsInRange,
                new Bell(distribution.HasTruncate ? distribution.Truncate : StandardCut)
            ),
            _ => DiscreteLaw.Fixed(mean),
        };
    }

    private TimeLaw? Own(TimeDistribution distribution, string ownerId, Bell bell)
    {
        if (distribution.Measured is { } measured)
        {
            if (!_series.TryGetValue(MeasuredTimes.SeriesIdOf(ownerId, measured), out var series))
                return null;
            // Tasks with equal measurements must share a law, or a proof tries them in every order.
            distribution = new TimeDistribution
            {
                Samples = new TimeSamples { Values = { series.Samples.Order() }, Smoothed = measured.Smoothed },
            };
        }
        return Remembered((distribution, bell.Cut), () => distribution.KindCase switch
            {
                Kind.Mixture => MixtureLaw.Of(
                    distribution.Mixture.Modes.Select(mode => new Mode(
                        mode.Weight,
                        InTicks(mode.Mean),
                        InTicks(mode.Sd)
                    )),
                    bell
                ),
                Kind.Histogram => new HistogramLaw(
                    [.. distribution.Histogram.Edges.Select(InTicks)],
                    [.. distribution.Histogram.Weights]
                ),
                _ => Sampled(distribution.Samples.Values, distribution.Samples.Smoothed, bell),
            });
    }

    private static TimeLaw Sampled(IEnumerable<double> seconds, bool smoothed, Bell bell) =>
        smoothed
            ? new SortedSamples(seconds.Select(InTicks)).Smoothed(bell)
            : DiscreteLaw.OfSamples([.. seconds.Select(InTicks)]);

    private TimeLaw Scaled(TimeLaw law, double factor)
    {
        if (Math.Abs(factor - 1) < 1e-14)
            return law;
        if (!_scaled.TryGetValue((law, factor), out var scaled))
            _scaled[(law, factor)] = scaled = factor > 0 ? law.Scaled(factor) : DiscreteLaw.Fixed(0);
        return scaled;
    }

    private TimeLaw Remembered((TimeDistribution?, double) key, Func<TimeLaw> make) =>
        _described.TryGetValue(key, out var law) ? law : _described[key] = make();

    private static Bell BellOf(TimeDistribution distribution) =>
        distribution.HasTruncate ? new Bell(distribution.Truncate) : Bell.Whole;

    private static double InTicks(double seconds) => Ticks.FromSeconds(seconds);
}
