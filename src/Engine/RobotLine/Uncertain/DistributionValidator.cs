using EventSourcedLines.Engine.Validation;
using Kind = EventSourcedLines.Contracts.TimeDistribution.KindOneofCase;

namespace EventSourcedLines.Engine.RobotLine.Uncertain;

/// <summary>
/// Checks a design's distributions and its risk limit. Measurements that are only linked need not be there.
/// </summary>
internal static class DistributionValidator
{
    private const int MostParts = 1000;

    private const double WeightTolerance = 1e-4;

    public static IEnumerable<Fault> Validate(Design design)
    {
        if (design.RiskLimit() is { } limit && RiskSettings.LimitFault(limit) is { } limitFault)
            yield return new Fault(RiskSettings.LimitPath, limitFault);
        foreach (var fault in design.MeasuredTimes is { } set ? MeasuredTimes.Validate(set) : [])
            yield return fault with
            {
                Field = $"measured_times.{fault.Field}",
            };

        foreach (var fault in FieldFaults.Ids("shapes", design.Shapes.Select(shape => shape.Id), "shape"))
            yield return fault;
        foreach (var (index, shape) in design.Shapes.Index())
        {
            if (!shape.Distribution.HoldsOwnTimes())
                yield return new Fault(
                    $"shapes[{index}].distribution",
                    $"Shape {shape.Id} must be a mixture, a histogram, samples or a measured series."
                );
            else
                foreach (var fault in Faults(shape.Distribution, $"shape {shape.Id}"))
                    yield return fault with
                    {
                        Field = $"shapes[{index}].distribution{fault.Field}",
                    };
        }

        var thin = design
            .MeasuredTimes?.Series.Where(series => series.Samples.Count == 1)
            .Select(series => series.Id)
            .ToHashSet();
        foreach (
            var (series, field) in MeasuredTimes.NamedSeries(design).Where(use => thin?.Contains(use.Series) == true)
        )
            yield return TooFew(field, $"series {series}", 1);

        HashSet<string> shapes = [.. design.Shapes.Select(shape => shape.Id), WeldShape.Id];
        foreach (var (index, task) in design.Tasks.Index().Where(task => task.Item.Distribution is not null))
        foreach (var fault in Faults(task.Distribution, $"task {task.Id}").Concat(TaskFaults(task, shapes)))
            yield return fault with
            {
                Field = $"tasks[{index}].distribution{fault.Field}",
            };
    }

    /// <summary>
    /// What forbids a run: measurements that are not there, a time stretched too far, or an endless time at a limit of
    /// zero.
    /// </summary>
    public static IEnumerable<Fault> ValidateRun(TaskLaws laws, double? limit)
    {
        foreach (var (series, field) in laws.Missing)
            yield return new Fault(
                field,
                $"The measurements of series {series} are missing. Give them with --samples."
            );
        foreach (var fault in StretchFaults(laws))
            yield return fault;
        if (limit != 0)
            yield break;
        var endless = laws.Design.Tasks.Where(task =>
            laws.Types.Any(type =>
                laws.Cases.Any(variant => laws.InCase(task, type, variant)?.Most == double.PositiveInfinity)
            )
        );
        if (endless.Select(task => task.Id).ToList() is [_, ..] ids)
            yield return new Fault(
                RiskSettings.LimitPath,
                $"No cycle meets a risk limit of 0, since a normal, log-normal or smoothed time has no longest value: "
                    + $"{Wording.Named("task", ids)}. "
                    + "Allow some risk, or cut the curves off with distribution.truncate, for example at 4 deviations."
            );
    }

    // Each stated time is within its limit, but a variant, a robot type or a shape multiplies one by a ratio of others.
    private static IEnumerable<Fault> StretchFaults(TaskLaws laws)
    {
        const double Longest = 2 * Ticks.MaxSeconds * Ticks.PerSecond;
        return from task in laws.Design.Tasks.Index()
            where
                task.Item
                    is { Distribution.KindCase: Kind.Shape }
                        or { Distribution: not null, Variants.Count: > 0 }
                        or { Distribution: not null, Times.Count: > 0 }
            where
                laws.Types.Any(type =>
                    laws.Cases.Any(variant =>
                        laws.InCase(task.Item, type, variant)
                            is { Mean: > Longest }
                                or { Variance: > Longest * Longest }
                    )
                )
            select new Fault(
                $"tasks[{task.Index}].distribution",
                $"Stretched to the times of task {task.Item.Id}, its distribution passes the limit of {Wording.Seconds(Ticks.MaxSeconds)}. Check the units."
            );
    }

    private static IEnumerable<Fault> TaskFaults(LineTask task, HashSet<string> shapes)
    {
        var distribution = task.Distribution;
        if (distribution.KindCase == Kind.Shape && !shapes.Contains(distribution.Shape))
            yield return new Fault(
                ".shape",
                $"Task {task.Id} has the shape \"{distribution.Shape}\". The shapes are {Wording.List(shapes)}."
            );

        // A wider curve is mostly negative times, or a tail so long that no lattice can follow it.
        var shortest = task.Times.Values.Where(time => time > 0).DefaultIfEmpty(task.Time).Min();
        var (field, deviation) = distribution.KindCase switch
        {
            Kind.Normal => (".normal.sd", distribution.Normal.Sd),
            Kind.LogNormal => (".log_normal.sd", distribution.LogNormal.Sd),
            Kind.Standard => (".standard.range", distribution.Standard.Range / TaskLaws.DeviationsInRange),
            _ => ("", 0),
        };
        if (deviation > 2 * shortest && (task.HasTime || task.Times.Count > 0))
            yield return new Fault(
                field,
                $"Task {task.Id} has a deviation of {Wording.Seconds(deviation)}, more than twice its time of "
                    + $"{Wording.Seconds(shortest)}. Check the unit, or give its times as samples."
            );
    }

    private static IEnumerable<Fault> Faults(TimeDistribution distribution, string owner)
    {
        var faults = distribution.KindCase switch
        {
            Kind.None => [new Fault("", $"The distribution of {owner} is of no kind.")],
            Kind.Normal => FieldFaults.Duration(".normal.sd", $"The deviation of {owner}", distribution.Normal.Sd),
            Kind.LogNormal => FieldFaults.Duration(
                ".log_normal.sd",
                $"The deviation of {owner}",
                distribution.LogNormal.Sd
            ),
            Kind.Standard => FieldFaults.Duration(
                ".standard.range",
                $"The range of {owner}",
                distribution.Standard.Range
            ),
            Kind.Mixture => MixtureFaults(distribution.Mixture, owner),
            Kind.Histogram => HistogramFaults(distribution.Histogram, owner),
            Kind.Samples => SampleFaults(distribution.Samples, owner),
            _ => [],
        };
        return distribution is { HasTruncate: true, Truncate: < 1 or > 8 }
            ? faults.Append(
                new Fault(
                    ".truncate",
                    $"The curve of {owner} is cut off at {Wording.Number(distribution.Truncate)} deviations; it must be from 1 to 8."
                )
            )
            : faults;
    }

    private static IEnumerable<Fault> MixtureFaults(TimeMixture mixture, string owner) =>
        WeightFaults(".mixture.modes", [.. mixture.Modes.Select(mode => mode.Weight)], owner, mayBeCounts: false)
            .Concat(
                mixture.Modes.SelectMany(
                    (mode, index) =>
                        FieldFaults
                            .Duration($".mixture.modes[{index}].mean", $"A mean of {owner}", mode.Mean)
                            .Concat(
                                FieldFaults.Duration($".mixture.modes[{index}].sd", $"A deviation of {owner}", mode.Sd)
                            )
                )
            );

    private static IEnumerable<Fault> HistogramFaults(TimeHistogram histogram, string owner)
    {
        var (edges, bins) = (histogram.Edges, histogram.Weights.Count);
        List<Fault> faults = [.. Durations(".histogram.edges", $"An edge of {owner}", edges)];
        if (edges.Count != bins + 1)
            faults.Add(
                new Fault(
                    ".histogram.edges",
                    $"The histogram of {owner} has {Wording.Count(edges.Count, "edge")} and {Wording.Count(bins, "weight")}; "
                        + "it needs one edge more than it has weights."
                )
            );
        else if (edges.Zip(edges.Skip(1)).Any(pair => Ticks.FromSeconds(pair.First) >= Ticks.FromSeconds(pair.Second)))
            faults.Add(new Fault(".histogram.edges", $"The edges of {owner} must rise."));
        return faults.Concat(WeightFaults(".histogram.weights", [.. histogram.Weights], owner, mayBeCounts: true));
    }

    private static IEnumerable<Fault> SampleFaults(TimeSamples samples, string owner) =>
        samples.Values.Count < MeasuredTimes.FewestSamples
            ? [TooFew(".samples.values", owner, samples.Values.Count)]
            : Durations(".samples.values", $"A measurement of {owner}", samples.Values);

    private static Fault TooFew(string field, string owner, int count) =>
        new(
            field,
            $"There is {(count == 0 ? "no" : "only one")} measurement of {owner}; a risk needs at least {MeasuredTimes.FewestSamples}."
        );

    private static IEnumerable<Fault> WeightFaults(string field, double[] weights, string owner, bool mayBeCounts)
    {
        var total = weights.Sum();
        var areCounts = mayBeCounts && total is >= 1 and < 1e15 && Array.TrueForAll(weights, double.IsInteger);
        if (weights.Length is 0 or > MostParts)
            yield return new Fault(
                field,
                $"The distribution of {owner} has {weights.Length} weights; it must have 1 to {MostParts}."
            );
        else if (weights.Min() < 0)
            yield return new Fault(
                field,
                $"A weight of {owner} is {Wording.Number(weights.Min())}; none can be negative."
            );
        else if (Math.Abs(total - 1) > WeightTolerance * 1.001 && !areCounts)
            yield return new Fault(
                field,
                $"The weights of {owner} sum to {Wording.Number(total)}; they must sum to 1{(mayBeCounts ? ", or be whole counts" : "")}."
            );
    }

    private static IEnumerable<Fault> Durations(string field, string subject, IEnumerable<double> values) =>
        values
            .Index()
            .Where(value => DesignValidator.DurationFault(value.Item) is not null)
            .SelectMany(value => FieldFaults.Duration($"{field}[{value.Index}]", subject, value.Item));
}
