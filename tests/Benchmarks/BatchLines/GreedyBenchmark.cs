using System.Diagnostics;
using EventSourcedLines.Engine.BatchLine.Compiled;
using EventSourcedLines.Engine.BatchLine.Heuristics;
using EventSourcedLines.Engine.Solving;
using MathNet.Numerics.Statistics;

namespace EventSourcedLines.Benchmarks.BatchLines;

/// <summary>The paper's method on its largest size, with short times as the baseline for long ones.</summary>
internal static class GreedyBenchmark
{
    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(1.5);

    public static Benchmark Entry { get; } = new("batch-greedy", "[--repeats 500]", Measure);

    private static bool Measure(Arguments arguments)
    {
        var repeats = arguments.Number("--repeats", 500);
        var options = new SolveOptions { Method = "greedy" };
        var plain = BatchFamily.Construct(BatchFamily.PaperSizes[^1], 8, 1);
        var first = LineSolver.Solve(plain, options);
        Console.WriteLine($"First solve of the process, with compilation: {first.SolveSeconds * 1000:0} ms.");
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < WarmUp; )
            LineSolver.Solve(plain, options);

        var table = new TextTable(("times x", 8), ("makespan", 12), ("method ms", 10), ("whole solve ms", 15));
        var scalesExactly = true;
        foreach (var scale in new[] { 0.001, 1, 1000, 30_000 })
        {
            var design = BatchFamily.Construct(BatchFamily.PaperSizes[^1], 8, 1, scale: scale);
            var makespan = LineSolver.Solve(design, options).Objective;
            scalesExactly &= Math.Abs(makespan / scale - first.Objective) < 1e-6;
            table.Row(
                scale,
                makespan,
                MedianMilliseconds(repeats, () => Greedy.Schedule(new JobShop(design))),
                MedianMilliseconds(repeats, () => LineSolver.Solve(design, options))
            );
        }
        return scalesExactly;
    }

    private static double MedianMilliseconds(int repeats, Action action) =>
        Enumerable
            .Range(0, repeats)
            .Select(_ =>
            {
                var began = Stopwatch.GetTimestamp();
                action();
                return Stopwatch.GetElapsedTime(began).TotalMilliseconds;
            })
            .Median();
}
