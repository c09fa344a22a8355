using System.Diagnostics;
using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Studies;
using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Benchmarks.CellLines;

/// <summary>Runs a study of one design on one thread: the weight grid, a front, or the paper's sensitivity analyses.</summary>
internal static class CellStudiesBenchmark
{
    public static Benchmark Entry { get; } =
        new(
            "cell-study",
            $"--study grid|front|sensitivity {CellDesigns.Usage} [--objectives G,...] [--time-limit S]",
            Measure
        );

    private static bool Measure(Arguments arguments)
    {
        var design = CellDesigns.Read(arguments);
        var objectives = TimedSolve.Objectives(arguments, "cost,area,deviation");
        Study[] studies = arguments.Required("--study") switch
        {
            "grid" => [new() { WeightGrid = new() { Objectives = { objectives } } }],
            "front" => [new() { Front = new() { Objectives = { objectives } } }],
            "sensitivity" =>
            [
                Sweep(Axis("cell_line.worker.hourly_rate", 20, 5, 15)),
                Sweep(Axis("cell_line.handling_robot.price", 122_200, 20_000, 8)),
                Sweep(Axis("cell_line.turntable.price", 100_000, 100_000, 15)),
            ],
            _ => throw new BadInputException("--study", "Name grid, front or sensitivity."),
        };

        foreach (var study in studies)
        {
            var options = new SolveOptions
            {
                Study = study,
                Threads = 1,
                TimeLimit = arguments.Number("--time-limit", 60.0),
            };
            var startedAt = Stopwatch.GetTimestamp();
            var (result, trials) = StudyRunner.Run(design, options);
            var seconds = Stopwatch.GetElapsedTime(startedAt).TotalSeconds;
            Print(result, trials);
            Console.WriteLine(
                $"{Wording.Count(result.Points.Count, "point")} from {Wording.Count(trials.Count, "solve")} in {seconds:0.00} s, "
                    + $"{(result.Proved ? "proved" : "not proved")}. {string.Join(' ', result.Notes)}\n"
            );
        }
        return true;
    }

    private static SweepAxis Axis(string path, double first, double step, int count) =>
        new() { Path = path, Values = { Enumerable.Range(0, count).Select(index => first + index * step) } };

    private static Study Sweep(SweepAxis axis) => new() { Sweep = new() { Axes = { axis } } };

    private static void Print(StudyResult result, IReadOnlyList<SolvedTrial> trials)
    {
        var rows =
            result.Intervals.Count > 0
                ? result
                    .Intervals.Where(interval => interval.LayoutPoint > 0)
                    .Select(interval =>
                        (
                            Label: $"{Coordinate(interval.FirstPoint)} to {Coordinate(interval.LastPoint)}",
                            Point: result.Points[interval.LayoutPoint - 1]
                        )
                    )
                : result
                    .Points.GroupBy(point => point.Trial)
                    .Select(same => (Wording.Count(same.Count(), "point"), same.First()));
        Console.WriteLine(string.Join(", ", result.Axes));
        var table = new TextTable(
            ("", -20),
            ("cost", 10),
            ("area", 7),
            ("deviation", 9),
            ("reserve", 7),
            ("solve s", 7),
            ("robots, turntable, loading, transfer", -1)
        );
        foreach (var (label, point) in rows)
        {
            var solved = trials[point.Trial - 1].Result;
            var figures = point.Figures.ToDictionary(figure => figure.Name, figure => figure.Value);
            var stations = solved.Layout.Stations.Zip(solved.Evaluation.Stations, (station, found) =>
                $"{found.CellLine.Robots}{(station.Turntable ? 'T' : '-')}{Letter(found.CellLine.Loading)}{Letter(found.CellLine.Transfer)}"
            );
            table.Row(
                label,
                figures["cost"],
                figures["area"],
                figures["deviation"],
                figures["reserve"],
                solved.SolveSeconds,
                string.Join(' ', stations)
            );
        }

        string Coordinate(int point) => Wording.Number(result.Points[point - 1].Coordinates[0]);

        static char Letter(Handler handler) => handler == Handler.Unspecified ? '-' : Wording.Name(handler)[0];
    }
}
