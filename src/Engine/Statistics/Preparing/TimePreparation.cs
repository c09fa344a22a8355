using EventSourcedLines.Engine.RobotLine.Uncertain;
using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Engine.Statistics.Preparing;

/// <summary>Makes a pool of joints from raw measurements, as Stade and colleagues (2024) do.</summary>
public sealed class TimePreparation
{
    private readonly PreparationReport _report;
    private readonly CancellationToken _cancellation;
    private List<Joint> _joints;

    private TimePreparation(TimeSet set, Preparation used, CancellationToken cancellation)
    {
        (_report, _cancellation) = (new PreparationReport { Used = used, SeriesRead = set.Series.Count }, cancellation);
        _joints =
        [
            .. set.Series.Select(series => new Joint(
                series.Clone(),
                new SortedSamples(series.Samples.Select(InTicks))
            )),
        ];
    }

    /// <summary>
    /// The prepared set, and what was dropped and why. The same arguments always give the same answer.
    /// </summary>
    /// <exception cref="BadInputException">The set or the parameters are refused, or nothing would be left.</exception>
    public static (TimeSet Set, PreparationReport Report) Prepare(
        TimeSet set,
        Preparation preparation,
        CancellationToken cancellation = default
    )
    {
        var used = preparation.Clone();
        if (!used.HasMinSamples)
            used.MinSamples = 20;
        if (used.Outliers is { HasMinPoints: false })
            used.Outliers.MinPoints = 4;
        BadInputException.ThrowIfAny(StorableValues.Check(used));
        BadInputException.ThrowIfAny(
            PreparationValidator.Validate(used).Concat(FaultPaths.ById(set, MeasuredTimes.Validate(set)))
        );

        var steps = new TimePreparation(set, used, cancellation);
        steps.DropThin(used.MinSamples);
        if (used.Outliers is not null)
            steps.DropOutliers(used.Outliers);
        if (used.Resampling is not null)
            steps.Resample(used.Resampling, new Random(used.Seed));
        if (used.Fitting is not null)
            steps.Fit(used.Fitting);
        steps._report.SeriesKept = steps._joints.Count;
        return (new TimeSet { Series = { steps._joints.Select(joint => joint.Series) } }, steps._report);
    }

    private static double InTicks(double seconds) => Ticks.FromSeconds(seconds);

    private static double InSeconds(double ticks) => Math.Round(ticks) / Ticks.PerSecond;

    private void DropThin(int fewest) =>
        Drop(DropReason.TooFewSamples, "min_samples", (joint, _) =>
            joint.Series.Samples.Count < fewest
                ? $"It has {Wording.Count(joint.Series.Samples.Count, "measurement")}, and {fewest} are needed."
                : null
        );

    private void DropOutliers(OutlierRemoval settings)
    {
        if (_joints.Count < settings.MinPoints)
            throw new BadInputException(
                "preparation.outliers.min_points",
                $"A cluster needs {settings.MinPoints} series, and there are only {_joints.Count}. Lower MinPts, or keep the outliers."
            );
        var width = Math.Max(1, Math.Round(new SortedSamples(_joints.Select(joint => joint.Ticks.BinWidth)).Median));
        var outliers = new DensityOutliers(
            [.. _joints.Select(joint => new BinnedSeries(joint.Ticks, width))],
            settings.MinPoints,
            _cancellation
        );
        (_report.BinWidth, _report.SuggestedEps) = (InSeconds(width), InSeconds(outliers.SuggestEps()));
        _report.KDistances.Add(outliers.KDistances.OrderDescending().Select(InSeconds));
        if (!settings.HasEps)
            settings.Eps = _report.SuggestedEps;

        var eps = InTicks(settings.Eps);
        var distances = outliers.DistancesToCore(eps);
        Drop(DropReason.Outlier, "outliers.eps", (_, index) => distances[index] <= eps ? null
            : double.IsFinite(distances[index])
                ? $"The nearest cluster is {Wording.Seconds(InSeconds(distances[index]))} away, and Eps is {Wording.Seconds(settings.Eps)}."
            : $"No series has enough neighbours within {Wording.Seconds(settings.Eps)}; the suggested Eps is {Wording.Seconds(_report.SuggestedEps)}.");
    }

    // Steps S1 to S3. Drawing again after an empty bin is the same as drawing among the filled ones.
    private void Resample(Resampling settings, Random random)
    {
        if (settings.Size == 0)
            settings.Size = _joints.Count;
        var means = new SortedSamples(_joints.Select(joint => joint.Ticks.Mean));
        var width = Math.Max(1, means.BinWidth);
        var bins = _joints
            .GroupBy(joint => Math.Floor((joint.Ticks.Mean - means.Values[0]) / width))
            .Select(bin => bin.ToList())
            .ToList();
        _joints.ForEach(joint => joint.Series.Copies = 0);
        for (var draw = 0; draw < settings.Size; draw++)
        {
            var bin = bins[random.Next(bins.Count)];
            bin[random.Next(bin.Count)].Series.Copies++;
        }
        _report.Notes.Add(
            $"Drew {Wording.Count(settings.Size, "joint")} from {Wording.Count(bins.Count, "bin")} of means, each {Wording.Seconds(InSeconds(width))} wide."
        );
        Drop(DropReason.NotDrawn, "resampling", (joint, _) =>
            joint.Series.Copies == 0 ? "The resampling did not draw it." : null
        );
    }

    private void Fit(Fitting standard)
    {
        foreach (var (series, ticks) in _joints)
        {
            var fit = ticks.Fitter(InTicks(standard.Time), InTicks(standard.Range));
            for (var index = 0; index < series.Samples.Count; index++)
                series.Samples[index] = InSeconds(fit(InTicks(series.Samples[index])));
        }
        if (
            _joints.Where(joint => joint.Ticks.Range == 0).Select(joint => joint.Series.Id).ToList() is [_, ..] constant
        )
            _report.Notes.Add(
                $"These series have no spread, and became the constant {Wording.Seconds(standard.Time)}: {Wording.List(constant)}."
            );
        Drop(DropReason.DoesNotFit, "fitting", (joint, _) =>
            (
                DesignValidator.DurationFault(joint.Series.Samples.Min())
                ?? DesignValidator.DurationFault(joint.Series.Samples.Max())
            )
                is { } fault
                ? $"Once fitted, one of its times {fault}"
                : null
        );
    }

    private void Drop(DropReason reason, string field, Func<Joint, int, string?> whyDropped)
    {
        var kept = new List<Joint>();
        foreach (var (index, joint) in _joints.Index())
        {
            if (whyDropped(joint, index) is { } description)
                _report.Dropped.Add(
                    new DroppedSeries
                    {
                        Id = joint.Series.Id,
                        Reason = reason,
                        Description = description,
                    }
                );
            else
                kept.Add(joint);
        }
        _joints =
            kept.Count > 0
                ? kept
                : throw new BadInputException(
                    $"preparation.{field}",
                    $"No series would be left. The last to go is {_report.Dropped[^1].Id}: {_report.Dropped[^1].Description}"
                );
    }

    private sealed record Joint(TimeSeries Series, SortedSamples Ticks);
}
