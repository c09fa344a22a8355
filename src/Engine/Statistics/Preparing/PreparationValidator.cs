using EventSourcedLines.Engine.RobotLine.Uncertain;
using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Engine.Statistics.Preparing;

/// <summary>Checks the parameters of a preparation whose defaults are filled in.</summary>
internal static class PreparationValidator
{
    private const int MostMinPoints = 1000;

    public static IEnumerable<Fault> Validate(Preparation used) =>
        [
            .. used.MinSamples < 1
                ?
                [
                    new Fault(
                        "preparation.min_samples",
                        $"The fewest measurements are {used.MinSamples}; they must be at least 1."
                    ),
                ]
                : Array.Empty<Fault>(),
            .. used.Outliers is { } outliers ? OutlierFaults(outliers) : [],
            .. FieldFaults.Range(
                "preparation.resampling.size",
                "The size",
                used.Resampling?.Size ?? 0,
                0,
                MeasuredTimes.MostCopies
            ),
            .. used.Fitting is { } fitting ? FittingFaults(fitting) : [],
        ];

    private static IEnumerable<Fault> OutlierFaults(OutlierRemoval outliers) =>
        [
            .. FieldFaults.Range("preparation.outliers.min_points", "MinPts", outliers.MinPoints, 2, MostMinPoints),
            .. FieldFaults.Duration("preparation.outliers.eps", "Eps", outliers.Eps),
        ];

    private static IEnumerable<Fault> FittingFaults(Fitting fitting) =>
        [
            .. fitting.Time == 0
                ? [new Fault("preparation.fitting.time", "The standard time must be above zero.")]
                : FieldFaults.Duration("preparation.fitting.time", "The standard time", fitting.Time),
            .. FieldFaults.Duration("preparation.fitting.range", "The standard range", fitting.Range),
        ];
}
