using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Benchmarks.BatchLines;

/// <summary>The default method on lines of the paper's sizes, with the paper's method as the baseline.</summary>
internal static class BatchFamilyBenchmark
{
    private static readonly int[] Batches = [1, 4, 8];

    public static Benchmark Entry { get; } =
        new(
            "batch-family",
            "[--seeds 2] [--first-seed 1] [--tasks 20-50] [--piece] [--time-limit 10] [--work-limit 0] [--threads 1] [--at-once 1]",
            Measure
        );

    private static bool Measure(Arguments arguments)
    {
        var (fewest, most) = arguments.Range("--tasks");
        var handOver = arguments.Has("--piece") ? HandOver.Piece : HandOver.Batch;
        var options = new SolveOptions
        {
            TimeLimit = arguments.Number("--time-limit", 10.0),
            WorkLimit = arguments.Number("--work-limit", 0L),
            Threads = arguments.Number("--threads", 1),
        };
        var lines = (
            from size in BatchFamily.PaperSizes
            where size.Tasks >= fewest && size.Tasks <= most
            from batch in Batches
            from seed in Enumerable.Range(arguments.Number("--first-seed", 1), arguments.Number("--seeds", 2))
            select (Size: size, Batch: batch, Seed: seed, Design: BatchFamily.Construct(size, batch, seed, handOver))
        ).ToList();

        var results = new (double Greedy, SolveResult Auto)[lines.Count];
        Parallel.ForEach(
            System.Collections.Concurrent.Partitioner.Create(0, lines.Count, 1),
            new ParallelOptions { MaxDegreeOfParallelism = arguments.Number("--at-once", 1) },
            range =>
            {
                var design = lines[range.Item1].Design;
                var greedy = LineSolver.Solve(design, new SolveOptions { Method = "greedy" });
                results[range.Item1] = (greedy.Objective, LineSolver.Solve(design, options));
            }
        );

        var table = new TextTable(
            ("tasks", 5),
            ("robots", 6),
            ("batch", 5),
            ("seed", 4),
            ("greedy", 7),
            ("default", 7),
            ("bound", 7),
            ("seconds", 7)
        );
        foreach (var (line, (greedy, auto)) in lines.Zip(results))
            table.Row(
                line.Size.Tasks,
                line.Size.Robots,
                line.Batch,
                line.Seed,
                greedy,
                auto.Objective,
                auto.Bound,
                auto.SolveSeconds
            );
        var gains = Array.ConvertAll(results, result => 100 * (1 - result.Auto.Objective / result.Greedy));
        Console.WriteLine(
            $"Gain over greedy: mean {gains.Average():0.00}%, least {gains.Min():0.00}%, most {gains.Max():0.00}%. "
                + $"Proved: {results.Count(result => result.Auto.Quality == Quality.Optimal)} of {results.Length}. "
                + $"Mean gap to the bound: {results.Average(result => 100 * (1 - result.Auto.Bound / result.Auto.Objective)):0.00}%."
        );
        return gains.Min() >= 0;
    }
}
