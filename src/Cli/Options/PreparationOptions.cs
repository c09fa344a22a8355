using System.CommandLine;
using EventSourcedLines.Cli.Invoking;
using EventSourcedLines.Engine.Validation;
using static EventSourcedLines.Cli.Options.CommonOptions;

namespace EventSourcedLines.Cli.Options;

/// <summary>The options that say how to prepare a time set.</summary>
internal static class PreparationOptions
{
    private static readonly Option<int?> MinSamples = Of<int?>(
        "--min-samples",
        "N",
        "Drop series with fewer measurements. Default: 20."
    );
    private static readonly Option<bool> Outliers = Flag("--outliers", "Drop series that resemble too few others.");
    private static readonly Option<double?> Eps = Of<double?>(
        "--eps",
        "S",
        "The distance in seconds within which series are neighbours. Default: the suggested one."
    );
    private static readonly Option<int?> MinPoints = Of<int?>(
        "--min-points",
        "N",
        "The neighbours that make a series the core of a cluster. Default: 4."
    );
    private static readonly Option<int?> Resample = Of<int?>(
        "--resample",
        "N",
        "Draw this many series, evenly over their means."
    );
    private static readonly Option<double?> FitTime = Of<double?>(
        "--fit-time",
        "S",
        "Move each series to this median."
    );
    private static readonly Option<double?> FitRange = Of<double?>(
        "--fit-range",
        "S",
        "Stretch each series to this range from its 5th to its 95th percentile."
    );
    private static readonly Option<int> Seed = Of<int>("--seed", "N", "Seed of the resampling. Default: 0.");

    public static Symbol[] All => [MinSamples, Outliers, Eps, MinPoints, Resample, FitTime, FitRange, Seed];

    public static Preparation Read(Invocation invocation)
    {
        var preparation = new Preparation
        {
            Seed = invocation.Get(Seed),
            Outliers = invocation.Get(Outliers) ? new() : null,
            Resampling = invocation.Get(Resample) is { } size ? new() { Size = size } : null,
            Fitting = (invocation.Get(FitTime), invocation.Get(FitRange)) switch
            {
                (null, null) => null,
                ({ } time, { } range) => new() { Time = time, Range = range },
                _ => throw new BadInputException(FitTime.Name, "Fitting needs both --fit-time and --fit-range."),
            },
        };
        if (invocation.Get(MinSamples) is { } fewest)
            preparation.MinSamples = fewest;
        if (invocation.Get(Eps) is { } eps)
            (preparation.Outliers ??= new()).Eps = eps;
        if (invocation.Get(MinPoints) is { } points)
            (preparation.Outliers ??= new()).MinPoints = points;
        return preparation;
    }
}
