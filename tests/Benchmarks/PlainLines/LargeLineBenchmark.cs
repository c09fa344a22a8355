using System.Diagnostics;
using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Benchmarks.PlainLines;

/// <summary>A constructed line far larger than the public ones, with its first layout as the baseline.</summary>
internal static class LargeLineBenchmark
{
    private const int CycleTime = 1000;
    private const int Reach = 200;

    public static Benchmark Entry { get; } =
        new(
            "plain-large",
            "[--tasks 10000] [--longest-task 700] [--predecessors 3] [--stations N] [--types N] [--once] "
                + "[--time-limit 10] [--work-limit STEPS] [--threads 1] [--memory-limit 1024]",
            Measure
        );

    private static bool Measure(Arguments arguments)
    {
        var design = Construct(
            arguments.Number("--tasks", 10_000),
            arguments.Number("--longest-task", 700),
            arguments.Number("--predecessors", 3)
        );
        if (arguments.Has("--types"))
            GiveTypes(design, arguments.Number("--types", 0), arguments.Has("--once"));
        if (arguments.Has("--stations"))
            design.MaxStations = arguments.Number("--stations", 0);
        else
            design.CycleTime = CycleTime;
        var options = new SolveOptions
        {
            TimeLimit = arguments.Number("--time-limit", 10.0),
            WorkLimit = arguments.Number("--work-limit", 0L),
            Threads = arguments.Number("--threads", 1),
            MemoryLimit = arguments.Number("--memory-limit", 1024),
        };

        SolveResult? first = null;
        var last = LineSolver.Solve(design, options, progress => first ??= progress.HasObjective ? progress : null);

        var table = new TextTable(("layout", -6), ("seconds", 8), ("value", 8), ("bound", 8));
        table.Row("first", first?.SolveSeconds, first?.Objective, first?.Bound);
        table.Row("last", last.SolveSeconds, last.Objective, last.Bound);
        using var process = Process.GetCurrentProcess();
        Console.WriteLine($"Peak memory of the whole process: {process.PeakWorkingSet64 >> 20} MiB.");
        return last.Evaluation is { Violations.Count: 0 };
    }

    // Each type takes from half to one and a half of a task's time.
    private static void GiveTypes(Design design, int count, bool eachOnce)
    {
        var random = new Random(2);
        var types = Enumerable.Range(1, count).Select(number => new RobotType { Id = $"R{number}" }).ToList();
        design.RobotLine = new() { RobotTypes = { types }, RobotSupply = eachOnce ? RobotSupply.Once : default };
        foreach (var task in design.Tasks)
        {
            foreach (var type in types)
                task.Times[type.Id] = Math.Ceiling(task.Time * (0.5 + random.NextDouble()));
            task.ClearTime();
        }
    }

    // Each task follows a few of the tasks shortly before it.
    private static Design Construct(int tasks, int longestTask, int mostPredecessors)
    {
        var random = new Random(1);
        var design = new Design();
        for (var task = 0; task < tasks; task++)
        {
            var predecessors = Enumerable
                .Range(0, random.Next(mostPredecessors + 1))
                .Select(_ => task - random.Next(1, Reach))
                .Where(earlier => earlier >= 0)
                .Distinct();
            design.Tasks.Add(
                new LineTask
                {
                    Id = $"{task}",
                    Time = random.Next(1, longestTask + 1),
                    Predecessors = { predecessors.Select(earlier => $"{earlier}") },
                }
            );
        }
        return design;
    }
}
