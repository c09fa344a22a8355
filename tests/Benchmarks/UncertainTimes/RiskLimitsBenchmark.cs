using EventSourcedLines.Engine.RobotLine.Uncertain.Evaluating;
using EventSourcedLines.Engine.Solving;
using EventSourcedLines.Formats;
using Google.Protobuf;
using MathNet.Numerics.Statistics;

namespace EventSourcedLines.Benchmarks.UncertainTimes;

/// <summary>The experiment of Stade and Manns (2023) on BARTHOLD, by the default method beside the paper's own.</summary>
internal static class RiskLimitsBenchmark
{
    private const double SecondsPerUnit = 0.1;
    private const double WeldDeviation = 6.67 / 454.98;

    private static readonly int[] Cycles = [564, 626, 705, 805];

    public static Benchmark Entry { get; } =
        new("risk-limits", "--data FOLDER [--percents 1,5,...] [--time-limit S] [--seed N]", Measure);

    private static bool Measure(Arguments arguments)
    {
        var file = Path.Combine(arguments.Required("--data"), "scholl", "salbp1", "P148_564_BARTHOL.txt");
        var barthold = DesignReader
            .Read(new DesignSource { File = new InputFile { Content = ByteString.CopyFrom(File.ReadAllBytes(file)) } })
            .Design;
        var limits = (arguments.Text("--percents") ?? "1,2,5,10,20,30,40,50")
            .Split(',')
            .Select(percent => double.Parse(percent, null) / 100)
            .ToList();
        var options = new SolveOptions
        {
            Threads = 1,
            Seed = arguments.Number("--seed", 0),
            TimeLimit = arguments.Number("--time-limit", 0.3),
        };
        var genetic = new SolveOptions(options) { Method = "genetic", TimeLimit = 60 };
        // The runtime optimises a method only after many calls, which one genetic run makes and one default run does not.
        foreach (var warmUp in Enumerable.Repeat(options, 20).Append(genetic))
        foreach (var isNormal in new[] { true, false })
            Trace.Of(Scaled(barthold, 600, 0.15, isNormal), warmUp);

        var table = new TextTable(
            ("Cycle", 6),
            ("Times", -7),
            ("Limit", 5),
            ("Stations", 8),
            ("Bound", 5),
            ("Free s", 7),
            ("z", 8),
            ("Genetic z", 9),
            ("Genetic ms", 10),
            ("Its z in ms", 11),
            ("Sooner", 7)
        );
        var rows = new List<(double Gain, double Theirs, double Ours, bool IsProved)>();
        foreach (var cycle in Cycles)
        foreach (var isNormal in new[] { false, true })
        foreach (var limit in limits)
        {
            var design = Scaled(barthold, cycle, limit, isNormal);
            var (theirs, ours) = (Trace.Of(design, genetic), Trace.Of(design, options));
            var (theirSeconds, ourSeconds) = (theirs.SecondsTo(theirs.Z), ours.SecondsTo(theirs.Z));
            rows.Add((theirs.Z - ours.Z, theirSeconds, ourSeconds, ours.Result.Quality == Quality.Optimal));
            table.Row(
                design.CycleTime,
                isNormal ? "normal" : "mixture",
                $"{100 * limit:0.#}%",
                ours.Result.Objective,
                ours.Result.Bound,
                ours.Result.Evaluation.Stations[^1].IdleTime,
                $"{ours.Z:0.0000}",
                $"{theirs.Z:0.0000}",
                Math.Round(1000 * theirSeconds),
                Math.Round(1000 * ourSeconds, 1),
                Math.Round(theirSeconds / ourSeconds)
            );
        }

        var ratios = rows.ConvertAll(row => row.Theirs / row.Ours);
        Console.WriteLine(
            $"z is lower in {rows.Count(row => row.Gain > 0)}, equal in {rows.Count(row => row.Gain == 0)} and higher in {rows.Count(row => row.Gain < 0)}; {rows.Count(row => row.IsProved)} proved."
        );
        Console.WriteLine(
            $"The genetic z is reached in {rows.Sum(row => row.Ours):0.###} s against {rows.Sum(row => row.Theirs):0.#} s in all. "
                + $"Sooner by: median {ratios.Median():0}, least {ratios.Min():0}; at least 50 in {ratios.Count(ratio => ratio >= 50)} of {rows.Count}."
        );
        return rows.TrueForAll(row => row.Gain >= 0);
    }

    private static Design Scaled(Design barthold, int cycle, double limit, bool isNormal)
    {
        var design = barthold.Clone();
        design.CycleTime = Math.Round(cycle * SecondsPerUnit, 6);
        design.RobotLine.Risk = new RiskLimit { Limit = limit, Scope = RiskScope.Robot };
        foreach (var task in design.Tasks)
        {
            task.Time = Math.Round(task.Time * SecondsPerUnit, 6);
            task.Distribution = isNormal
                ? new() { Normal = new Spread { Sd = task.Time * WeldDeviation } }
                : new() { Shape = "weld" };
        }
        return design;
    }

    /// <summary>A solve, with z at each of its reports.</summary>
    private sealed record Trace(SolveResult Result, List<(double Z, double Seconds)> Reports)
    {
        public double Z => Reports[^1].Z;

        public static Trace Of(Design design, SolveOptions options)
        {
            var reports = new List<(double, double)>();
            var result = LineSolver.Solve(design, options, progress =>
            {
                if (progress.Evaluation is { } evaluation)
                    reports.Add((RiskEvaluator.TieBreak(evaluation.Figures)!.Value, progress.SolveSeconds));
            });
            return new Trace(result, reports);
        }

        public double SecondsTo(double z) =>
            Reports
                .Where(report => report.Z <= z)
                .Select(report => report.Seconds)
                .DefaultIfEmpty(double.PositiveInfinity)
                .First();
    }
}
