using EventSourcedLines.Engine.RobotLine.Uncertain;
using EventSourcedLines.Engine.Solving;
using EventSourcedLines.Engine.Statistics;
using EventSourcedLines.Engine.Statistics.Preparing;

namespace EventSourcedLines.Benchmarks.UncertainTimes;

/// <summary>The whole study of Stade and colleagues (2024) on the synthetic rear compartment, with its comparison.</summary>
internal static class WeldStudyBenchmark
{
    public static Benchmark Entry { get; } =
        new("weld-study", "[--threads N] [--seed N] [--replications N] [--method M]", Measure);

    private static bool Measure(Arguments arguments)
    {
        var (design, seed) = (RearCompartment.Design(), arguments.Number("--seed", 1));
        var (pool, _) = TimePreparation.Prepare(
            SyntheticWelds.Joints(4000, 400, seed),
            new Preparation
            {
                Outliers = new(),
                Resampling = new(),
                Seed = seed,
            }
        );
        var simulation = new Simulation { ActualTimes = SyntheticWelds.ActualTimes(design, 400, seed) };
        if (arguments.Has("--replications"))
            simulation.MinReplications = simulation.MaxReplications = arguments.Number("--replications", 0);
        var result = LineSolver.Solve(
            MeasuredTimes.Resolve(design, pool),
            new SolveOptions
            {
                Threads = arguments.Number("--threads", 0),
                Seed = seed,
                Method = arguments.Text("--method") ?? "",
                Study = new Study { Simulation = simulation },
            }
        );

        var limits = result.Study.Simulation.Limits;
        var spread = new TextTable(
            ("Limit", 5),
            ("Replications", 12),
            ("Stable", 6),
            ("z P5", 6),
            ("z P50", 6),
            ("z P95", 6),
            ("Selected z", 10)
        );
        foreach (var limit in limits)
            spread.Row(
                limit.RiskLimit,
                limit.Replications,
                limit.Stable,
                limit.P5,
                limit.P50,
                limit.P95,
                limit.SelectedZ
            );

        var scores = new TextTable(
            ("Limit", 5),
            ("Plan", -6),
            ("Stations", 8),
            ("ALU s", 7),
            ("CS s", 7),
            ("Over limit", 10),
            ("Worst PLV", 9),
            ("CTE < 0", 7),
            ("Least CTE s", 11)
        );
        foreach (var limit in limits)
        foreach (var (name, score) in new[] { ("study", limit.StudyScore), ("normal", limit.NormalScore) })
            scores.Row(
                limit.RiskLimit,
                name,
                score.Stations,
                score.LineUtilisation,
                score.HasCapacitySavings ? score.CapacitySavings : null,
                score.LimitViolations.Count(excess => excess > 0),
                $"{score.LimitViolations.Max():G3}",
                score.CycleTimeErrors.Count(error => error < 0),
                score.CycleTimeErrors.Min()
            );

        var replications = limits.Sum(limit => limit.Replications);
        Console.WriteLine(
            $"{replications} replications from {pool.Series.Count} joints in {result.SolveSeconds:0.#} s."
        );
        return limits.All(limit => limit.Z.Count == limit.Replications);
    }
}
