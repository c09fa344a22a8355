namespace EventSourcedLines.Formats.Charts;

/// <summary>One robot's tasks. A task's part is such as " ×4" or " 35 %", and empty for all of it.</summary>
internal sealed record LoadBar(string Label, List<(string Task, string Part, double Seconds)> Tasks);

/// <summary>A station of any paced line, as bars that stand on the time in which no robot works.</summary>
internal sealed record StationLoad(
    int Number,
    bool IsDoubled,
    StationFigures Figures,
    double Overhead,
    List<LoadBar> Bars
)
{
    public double Available => Figures.Load + Figures.IdleTime;

    public bool Overruns => Figures.IdleTime < 0;

    public double Tallest => Overhead + Bars.Max(bar => bar.Tasks.Sum(task => task.Seconds));

    public static IEnumerable<StationLoad> All(JudgedLine line) =>
        line.Stations.Select(one => new StationLoad(
            one.Number,
            one.Station.Doubled,
            one.Figures,
            OverheadOf(one.Figures),
            [.. one.Station.Robots.Zip(one.Figures.Robots, BarOf).DefaultIfEmpty(new LoadBar("", []))]
        ));

    public static string PartOf(Assignment assignment) =>
        assignment switch
        {
            { Copies: > 0 } => $" ×{assignment.Copies}",
            { Share: > 0 and < 100 } => $" ({assignment.Share} %)",
            _ => "",
        };

    private static double OverheadOf(StationFigures station) =>
        Math.Round(
            station.BodyShop is { } shape
                ? station.Load + station.IdleTime - shape.WorkingTime
                : station.Load - station.Robots.Select(robot => robot.Load).DefaultIfEmpty().Max(),
            6
        );

    private static LoadBar BarOf(Robot robot, RobotFigures figures)
    {
        var busiest = figures.VehicleLoads.OrderByDescending(load => load.Value).FirstOrDefault().Key;
        var work = robot
            .Tasks.Zip(figures.TaskTimes)
            .Where(task => task.First.Vehicle.Length == 0 || task.First.Vehicle == busiest)
            .ToList();
        // Work for every vehicle is timed on the one where it is longest, which need not be the busiest.
        var sum = work.Sum(task => task.Second);
        var fit = busiest is not null && sum > figures.Load ? figures.Load / sum : 1;
        return new(robot.Type, [.. work.Select(task => (task.First.Task, PartOf(task.First), task.Second * fit))]);
    }
}
