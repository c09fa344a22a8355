using EventSourcedLines.Engine;

namespace EventSourcedLines.Benchmarks.CellLines;

/// <summary>Solves constructed cell lines of one size, and states each one's gap to its bound.</summary>
internal static class GeneratedLinesBenchmark
{
    public static Benchmark Entry { get; } =
        new(
            "cell-generated",
            $"{CellDesigns.Usage} [--tasks N] [--first-seed N] [--lines N] [--objectives G,...] [--method M] [--time-limit S] "
                + "[--work-limit N] [--threads N]",
            Measure
        );

    private static bool Measure(Arguments arguments)
    {
        var equipment = CellDesigns.Read(arguments);
        var table = new TextTable(
            ("seed", 4),
            ("objective", -9),
            ("stations", 8),
            ("first layout s", 14),
            ("value at 5 s", 12),
            ("value", 10),
            ("bound", 10),
            ("gap %", 7),
            ("proof s", 8),
            ("seconds", 8)
        );
        var allSolved = true;
        foreach (var seed in Enumerable.Range(arguments.Number("--first-seed", 1), arguments.Number("--lines", 1)))
        foreach (var objective in TimedSolve.Objectives(arguments, "cost"))
        {
            var run = TimedSolve.Run(
                CellDesigns.Generate(equipment, arguments.Number("--tasks", 150), seed),
                new SolveOptions
                {
                    Objective = objective,
                    Method = arguments.Text("--method") ?? "",
                    Threads = arguments.Number("--threads", 1),
                    TimeLimit = arguments.Number("--time-limit", 60.0),
                    WorkLimit = arguments.Number("--work-limit", 0L),
                }
            );
            table.Row(
                seed,
                Wording.Name(objective),
                run.Result.Layout?.Stations.Count,
                run.FirstLayout,
                run.ValueAtFiveSeconds,
                run.Value,
                run.Bound,
                run.GapPercent,
                run.Proof,
                run.Result.SolveSeconds
            );
            allSolved &= run.Value is not null;
        }
        return allSolved;
    }
}
