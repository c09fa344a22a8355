using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Engine.Tests.RobotLine.Uncertain;

/// <summary>Short ways to make designs with uncertain times, and layouts for them.</summary>
internal static class RiskyLines
{
    public static TimeDistribution Normal(double sd) => new() { Normal = new Spread { Sd = sd } };

    public static TimeDistribution Samples(params double[] seconds) =>
        new() { Samples = new TimeSamples { Values = { seconds } } };

    public static TimeDistribution Mixture(params (double Weight, double Mean, double Sd)[] modes) =>
        new()
        {
            Mixture = new TimeMixture
            {
                Modes =
                {
                    modes.Select(mode => new MixtureMode
                    {
                        Weight = mode.Weight,
                        Mean = mode.Mean,
                        Sd = mode.Sd,
                    }),
                },
            },
        };

    /// <summary>Unrelated tasks named 1, 2 and so on.</summary>
    public static Design Line(
        double cycle,
        double? limit,
        params IEnumerable<(double Time, TimeDistribution? Distribution)> tasks
    )
    {
        var design = new Design
        {
            CycleTime = cycle,
            RobotLine = new RobotLineParameters { Risk = new RiskLimit() },
        };
        if (limit is not null)
            design.RobotLine.Risk.Limit = limit.Value;
        foreach (var (time, distribution) in tasks)
            design.Tasks.Add(
                new LineTask
                {
                    Id = $"{design.Tasks.Count + 1}",
                    Time = time,
                    Distribution = distribution,
                }
            );
        return design;
    }

    /// <summary>Forty equal welds of three exact times, two robots a station and a cycle of 4.6 s.</summary>
    public static Design FortyWelds(double limit, RiskScope scope)
    {
        var weld = Mixture((0.6, 0.450, 0), (0.25, 0.458, 0), (0.15, 0.469, 0));
        var design = Line(4.6, limit, Enumerable.Range(0, 40).Select(_ => (0.455, (TimeDistribution?)weld.Clone())));
        (design.RobotLine.RobotsPerStation, design.RobotLine.Risk.Scope) = (2, scope);
        return design;
    }

    /// <summary>The tasks in order, so many to a robot.</summary>
    public static Layout InOrder(Design design, int tasksPerRobot, int robotsPerStation = 1) =>
        new()
        {
            Stations =
            {
                design
                    .Tasks.Select(task => new Assignment { Task = task.Id })
                    .Chunk(tasksPerRobot)
                    .Select(tasks => new Robot { Tasks = { tasks } })
                    .Chunk(robotsPerStation)
                    .Select(robots => new Station { Robots = { robots } }),
            },
        };

    public static Evaluation OnOneRobot(Design design) =>
        LineModels.Evaluate(design, InOrder(design, design.Tasks.Count));

    public static double Figure(this Evaluation evaluation, string name) =>
        evaluation.Figures.Single(figure => figure.Name == name).Value;

    public static SolveResult Solve(Design design, SolveOptions? options = null) =>
        LineSolver.Solve(
            design,
            new SolveOptions(options ?? new SolveOptions())
            {
                Threads = 1,
                WorkLimit = options?.WorkLimit is > 0 ? options.WorkLimit : 5_000_000,
            }
        );

    /// <summary>A distribution of any kind around this time.</summary>
    public static TimeDistribution AnyAround(double time, Random random) =>
        random.Next(7) switch
        {
            0 => Normal(time * random.NextDouble() / 9),
            1 => new TimeDistribution { LogNormal = new Spread { Sd = time * random.NextDouble() / 4 } },
            2 => Mixture(
                (0.7, time, time / 50),
                (0.3, time * (1 + random.NextDouble() / 2), time * random.NextDouble() / 10)
            ),
            3 => new TimeDistribution
            {
                Histogram = new TimeHistogram
                {
                    Edges = { 0.9 * time, time, 1.05 * time, 1.4 * time },
                    Weights = { 5, 0, 2 },
                },
            },
            4 => new TimeDistribution { Shape = "weld", Truncate = 2 },
            5 => new TimeDistribution
            {
                Samples = new TimeSamples { Values = { Measured(time, random) }, Smoothed = true },
            },
            _ => Samples(Measured(time, random)),
        };

    private static double[] Measured(double time, Random random) =>
        [.. Enumerable.Range(0, 12).Select(_ => Math.Round(time * (0.95 + Math.Pow(random.NextDouble(), 3) / 3), 2))];
}
