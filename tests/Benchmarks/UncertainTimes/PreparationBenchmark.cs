using System.Diagnostics;
using EventSourcedLines.Engine.Statistics;
using EventSourcedLines.Engine.Statistics.Preparing;
using EventSourcedLines.Formats.Samples;
using Google.Protobuf;

namespace EventSourcedLines.Benchmarks.UncertainTimes;

/// <summary>Reads and prepares a plant's worth of synthetic joints, among which outliers are planted.</summary>
internal static class PreparationBenchmark
{
    private const int Planted = 30;

    public static Benchmark Entry { get; } =
        new("preparation", "[--joints N] [--samples N] [--seed N] [--baseline]", Measure);

    private static bool Measure(Arguments arguments)
    {
        var seed = arguments.Number("--seed", 1);
        var set = SyntheticWelds.Joints(arguments.Number("--joints", 4000), arguments.Number("--samples", 400), seed);
        var planted = Plant(set, new Random(seed));
        var file = AsRows(set);

        var clock = Stopwatch.StartNew();
        set = SamplesReader.Read(new() { File = file }).TimeSet;
        var reading = clock.Elapsed.TotalSeconds;
        var (_, report) = TimePreparation.Prepare(
            set,
            new Preparation
            {
                Outliers = new(),
                Resampling = new(),
                Fitting = new() { Time = 3, Range = 0.078 },
                Seed = seed,
            }
        );
        var preparing = clock.Elapsed.TotalSeconds - reading;

        var outliers = report
            .Dropped.Where(series => series.Reason == DropReason.Outlier)
            .Select(series => series.Id)
            .ToHashSet();
        using var process = Process.GetCurrentProcess();
        Console.WriteLine(
            $"Read {file.Content.Length / 1e6:0.#} MB in {reading:0.##} s and prepared it in {preparing:0.##} s; peak memory {process.PeakWorkingSet64 / 1e6:0} MB."
        );
        Console.WriteLine(
            $"Eps {1000 * report.SuggestedEps:0.#} ms: {planted.Count(outliers.Contains)} of {planted.Count} planted outliers found, and {outliers.Except(planted).Count()} other joints dropped."
        );
        if (arguments.Has("--baseline"))
            Console.WriteLine(
                $"The paper's matrix of all distances alone takes {SecondsForAllPairs(set, 1e6 * report.BinWidth):0.##} s."
            );
        return outliers.IsSupersetOf(planted);
    }

    // Three faults in turn: a slow joint, one that often retries, and one that scatters around an ordinary mean.
    private static List<string> Plant(TimeSet set, Random random)
    {
        var planted = set
            .Series.Where((_, index) => index % Math.Max(1, set.Series.Count / Planted) == 0)
            .Take(Planted)
            .ToList();
        foreach (var (index, series) in planted.Index())
        {
            var size = 0.15 + 0.6 * random.NextDouble();
            for (var sample = 0; sample < series.Samples.Count; sample++)
            {
                var change = (index % 3) switch
                {
                    0 => 0.2 + size,
                    1 => random.Next(4) == 0 ? size : 0,
                    _ => size * (random.NextDouble() - 0.5),
                };
                series.Samples[sample] = Math.Round(Math.Max(0, series.Samples[sample] + change), 3);
            }
        }
        return planted.ConvertAll(series => series.Id);
    }

    private static InputFile AsRows(TimeSet set) =>
        new()
        {
            Content = ByteString.CopyFromUtf8(
                "task,time\n"
                    + string.Concat(
                        set.Series.Select(series =>
                            string.Concat(series.Samples.Select(seconds => $"{series.Id},{seconds}\n"))
                        )
                    )
            ),
        };

    private static double SecondsForAllPairs(TimeSet set, double width)
    {
        var series = set
            .Series.Select(joint => new BinnedSeries(
                new SortedSamples(joint.Samples.Select(seconds => Math.Round(1e6 * seconds))),
                width
            ))
            .ToArray();
        var (clock, matrix) = (Stopwatch.StartNew(), new double[series.Length][]);
        Parallel.For(0, series.Length, row =>
            matrix[row] = Array.ConvertAll(series[..row], other => series[row].DistanceTo(other))
        );
        return clock.Elapsed.TotalSeconds;
    }
}
