using EventSourcedLines.Engine.RobotLine.Uncertain;
using EventSourcedLines.Engine.Solving;
using EventSourcedLines.Formats.Samples;
using Google.Protobuf;
using MathNet.Numerics.Statistics;

namespace EventSourcedLines.Benchmarks.UncertainTimes;

/// <summary>
/// Plans a screwdriving robot's cycle from half of some measured times, and counts its overruns in the other half. The
/// robot tightens screws at a left and a right position by turns.
/// </summary>
internal static class HeldOutBenchmark
{
    private static readonly int[] ScrewCounts = [2, 10];
    private static readonly double[] Limits = [0.01, 0.05, 0.1];

    public static Benchmark Entry { get; } = new("held-out", "--data FOLDER [--seed N]", Measure);

    private static bool Measure(Arguments arguments)
    {
        var file = new InputFile
        {
            Content = ByteString.CopyFrom(
                File.ReadAllBytes(Path.Combine(arguments.Required("--data"), "times", "screwdriving.csv"))
            ),
        };
        var positions = SamplesReader
            .Read(new() { File = file, Columns = { ["id"] = "location", ["time"] = "last_sample_time_s" } })
            .TimeSet.Series;
        var table = new TextTable(
            ("Split", -7),
            ("Screws", 6),
            ("Limit %", 7),
            ("Times", -8),
            ("Cycle s", 7),
            ("Promised %", 10),
            ("Held out %", 10),
            ("In a row %", 10)
        );
        foreach (var isRandom in new[] { true, false })
        {
            int[] order = [.. Enumerable.Range(0, positions.Min(position => position.Samples.Count))];
            if (isRandom)
                new Random(arguments.Number("--seed", 1)).Shuffle(order);
            var (known, heldOut) = (Pick(order[..(order.Length / 2)]), Pick(order[(order.Length / 2)..]));
            foreach (var screws in ScrewCounts)
            foreach (var limit in Limits)
            foreach (var (name, describe) in Assumptions())
            {
                var design = new Design
                {
                    MaxStations = 1,
                    RobotLine = new RobotLineParameters { Risk = new RiskLimit { Limit = limit } },
                };
                design.Tasks.Add(
                    Enumerable
                        .Range(0, screws)
                        .Select(screw => new LineTask
                        {
                            Id = $"{screw}",
                            Time = known[screw % 2].Mean(),
                            Distribution = describe(known[screw % 2]),
                        })
                );
                var plan = LineSolver.Solve(design, new SolveOptions { Threads = 1, TimeLimit = 2 });
                design.CycleTime = plan.Objective;

                var newTimes = new TimeSet
                {
                    Series =
                    {
                        design.Tasks.Select(
                            (task, screw) => new TimeSeries { Id = task.Id, Samples = { heldOut[screw % 2] } }
                        ),
                    },
                };
                var independent = MeasuredTimes.Check(design, plan.Layout, newTimes).Risk.Overrun;
                var inARow = heldOut[0]
                    .Zip(heldOut[1], (left, right) => left + right)
                    .Chunk(screws / 2)
                    .Average(times => times.Sum() > plan.Objective + 1e-9 ? 1.0 : 0);
                table.Row(
                    isRandom ? "random" : "in time",
                    screws,
                    100 * limit,
                    name,
                    plan.Objective,
                    Percent(plan.Evaluation.Risk.Overrun),
                    Percent(independent),
                    Percent(inARow)
                );
            }
        }
        return true;

        double[][] Pick(int[] runs) =>
            [.. positions.Select(position => Array.ConvertAll(runs, run => position.Samples[run]))];
    }

    private static double Percent(double chance) => Math.Round(100 * chance, 2);

    private static (string Name, Func<double[], TimeDistribution> Describe)[] Assumptions() =>
        [("samples", times => new() { Samples = new TimeSamples { Values = { times } } }), ("smoothed", times => new()
                {
                    Samples = new TimeSamples { Values = { times }, Smoothed = true },
                }), ("normal", times => new() { Normal = new Spread { Sd = times.StandardDeviation() } })];
}
