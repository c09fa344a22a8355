using System.Diagnostics;
using EventSourcedLines.Engine;
using EventSourcedLines.Formats.Reports;

namespace EventSourcedLines.Benchmarks.Files;

/// <summary>The time to render a revision with its charts and tables, beside writing the same revision as JSON.</summary>
internal static class ReportBenchmark
{
    public static readonly Benchmark Entry = new("reports", "", _ => Measure());

    private static readonly int[] Sizes = [30, 100, 200, 1000, 3000];

    private static bool Measure()
    {
        Render(Revision(20));
        var table = new TextTable(
            ("Tasks", 5),
            ("Stations", 8),
            ("First ms", 8),
            ("Again ms", 8),
            ("JSON ms", 8),
            ("KiB", 6)
        );
        var isWhole = true;
        foreach (var revision in Sizes.Select(Revision))
        {
            var html = "";
            var first = Milliseconds(() => html = Render(revision));
            var (again, json) = (Median(() => Render(revision)), Median(() => _ = revision.ToString()));
            table.Row(
                revision.Design.Tasks.Count,
                revision.Evaluation.Stations.Count,
                first,
                again,
                json,
                html.Length >> 10
            );
            isWhole &= html.AsSpan().Count("class=\"node ") == revision.Design.Tasks.Count;
        }
        return isWhole;
    }

    private static string Render(DesignRevision revision) => Report.OfAsync(revision).GetAwaiter().GetResult();

    private static double Median(Action work) =>
        Enumerable.Range(0, 5).Select(_ => Milliseconds(work)).Order().ElementAt(2);

    private static double Milliseconds(Action work)
    {
        var start = Stopwatch.GetTimestamp();
        work();
        return Math.Round(Stopwatch.GetElapsedTime(start).TotalMilliseconds, 1);
    }

    // Two tasks a station, each with one or two predecessors among the twenty before it.
    private static DesignRevision Revision(int tasks)
    {
        var (random, design) = (new Random(tasks), new Design { CycleTime = 100, RobotLine = new() });
        for (var task = 0; task < tasks; task++)
        {
            var before = Enumerable
                .Range(0, Math.Min(task, 1 + task % 2))
                .Select(_ => $"{random.Next(Math.Max(0, task - 20), task)}");
            design.Tasks.Add(
                new LineTask
                {
                    Id = $"{task}",
                    Time = random.Next(20, 51),
                    Predecessors = { before.Distinct() },
                }
            );
        }
        var robots = design
            .Tasks.Select(task => new Assignment { Task = task.Id })
            .Chunk(2)
            .Select(pair => new Robot { Tasks = { pair } });
        var layout = new Layout { Stations = { robots.Select(robot => new Station { Robots = { robot } }) } };
        return new()
        {
            Design = design,
            Adoption = new() { Layout = layout },
            Evaluation = LineModels.Evaluate(design, layout),
        };
    }
}
