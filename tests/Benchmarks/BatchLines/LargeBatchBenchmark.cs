using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Benchmarks.BatchLines;

/// <summary>How the schedule of one large constructed line improves with time. Its first schedule is greedy's.</summary>
internal static class LargeBatchBenchmark
{
    public static Benchmark Entry { get; } =
        new(
            "batch-large",
            "[--tasks 500] [--products 20] [--robots 30] [--batch 4] [--seed 1] [--piece] [--time-limit 10] [--work-limit 0] [--threads 1]",
            Measure
        );

    private static bool Measure(Arguments arguments)
    {
        var design = BatchFamily.Construct(
            (arguments.Number("--tasks", 500), arguments.Number("--products", 20), arguments.Number("--robots", 30)),
            arguments.Number("--batch", 4),
            arguments.Number("--seed", 1),
            arguments.Has("--piece") ? HandOver.Piece : HandOver.Batch
        );
        var options = new SolveOptions
        {
            TimeLimit = arguments.Number("--time-limit", 10.0),
            WorkLimit = arguments.Number("--work-limit", 0L),
            Threads = arguments.Number("--threads", 1),
        };
        var progress = new List<SolveResult>();
        var last = LineSolver.Solve(design, options, progress.Add);

        var table = new TextTable(("schedule", -9), ("seconds", 8), ("makespan", 9), ("bound", 8), ("gain %", 7));
        Row("first", progress[0]);
        for (var seconds = 1; seconds < 0.9 * options.TimeLimit; seconds *= 3)
            if (progress.FindLast(result => result.SolveSeconds <= seconds) is { } known)
                Row($"after {seconds} s", known);
        Row("last", last);
        return last.Evaluation.Violations.Count == 0;

        void Row(string name, SolveResult result) =>
            table.Row(
                name,
                result.SolveSeconds,
                result.Objective,
                result.HasBound ? result.Bound : null,
                100 * (1 - result.Objective / progress[0].Objective)
            );
    }
}
