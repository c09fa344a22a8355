using EventSourcedLines.Engine.Evaluating;
using EventSourcedLines.Engine.RobotLine.Evaluating;
using EventSourcedLines.Engine.Statistics;
using EventSourcedLines.Engine.Statistics.Sums;

namespace EventSourcedLines.Engine.RobotLine.Uncertain.Evaluating;

/// <summary>Judges a layout whose times are uncertain: the plant's rules on mean times, then the risk of overrun.</summary>
internal static class RiskEvaluator
{
    private const string ShortestCycleFigure = "shortest_cycle_time";
    private const string TieBreakFigure = "z";

    public static Evaluation Evaluate(Design design, Layout layout)
    {
        var laws = new TaskLaws(design);
        var robots = RobotTimes(laws, layout.Stations);
        var idle = TimeSum.Of([], Ticks.FromSeconds(design.RobotSettings().HandlingTime), 1);
        var stations = Array.ConvertAll(robots, times => times.Length > 0 ? TimeSum.Slowest(times) : idle);
        var line = stations.Length > 0 ? TimeSum.Slowest(stations) : idle;
        var held = Held(design.RiskScope(), robots, stations, line).ToList();

        var means = FixedTimeDesigns.AtMeans(laws);
        var limit = design.RiskLimit();
        var shortest = limit is null
            ? double.NaN
            : held.Select(part => part.Time.Within(limit.Value)).DefaultIfEmpty().Max();
        if (!means.HasCycleTime && double.IsFinite(shortest))
            means.CycleTime = Math.Min(shortest / Ticks.PerSecond, 1e12);
        var evaluation = RobotLineEvaluator.Evaluate(means, layout);
        double cycle = Ticks.FromSeconds(evaluation.Figures.First(figure => figure.Name == "cycle_time").Value);

        if (laws.Missing.Select(use => use.Series).Distinct().ToList() is [_, ..] missing)
            evaluation.AddViolation(
                "missing_measurements",
                $"The risk is not known, since the design lacks the measurements of series {Wording.List(missing)}."
            );
        if (limit is not null)
            CheckLimit(evaluation, held, cycle, limit.Value);
        Describe(evaluation, robots, stations, line, cycle);
        if (double.IsFinite(shortest))
            evaluation.AddFigure(ShortestCycleFigure, shortest / Ticks.PerSecond, "s");
        if (stations.Length > 0 && cycle > 0)
            evaluation.AddFigure(TieBreakFigure, stations.Length + stations[^1].Within(0.99) / cycle);
        return evaluation;
    }

    /// <summary>Seconds of the shortest cycle at which the layout meets the limit, or null when there is no limit.</summary>
    public static double? ShortestCycle(Evaluation evaluation) =>
        evaluation.Figures.FirstOrDefault(figure => figure.Name == ShortestCycleFigure)?.Value;

    /// <summary>z: the stations, plus the share of a cycle that the last one needs for its quickest products.</summary>
    public static double? TieBreak(IEnumerable<Figure> figures) =>
        figures.FirstOrDefault(figure => figure.Name == TieBreakFigure)?.Value;

    /// <summary>The time of each robot, handling included. A task that it does not know or cannot do takes none.</summary>
    private static TimeSum[][] RobotTimes(TaskLaws laws, IEnumerable<Station> stations)
    {
        var design = laws.Design;
        var tasks = design.Tasks.ToDictionary(task => task.Id);
        var handling = Ticks.FromSeconds(design.RobotSettings().HandlingTime);
        var work = stations.Sum(station => station.Robots.Sum(robot => robot.Tasks.Count));
        var size = (int)Math.Clamp((long)Math.Max(tasks.Count, work) * laws.Cases.Length, 1, int.MaxValue);
        return [.. stations.Select(station => station.Robots.Select(TimeOf).ToArray())];

        TimeSum TimeOf(Robot robot) =>
            TimeSum.Worst(Array.ConvertAll(laws.Cases, variant => TimeSum.Of(LawsOf(robot, variant), handling, size)));

        IEnumerable<TimeLaw> LawsOf(Robot robot, string variant) =>
            robot
                .Tasks.Select(assignment => tasks.GetValueOrDefault(assignment.Task))
                .Select(task => task is null ? null : laws.InCase(task, robot.Type, variant))
                .OfType<TimeLaw>();
    }

    private static IEnumerable<HeldPart> Held(RiskScope scope, TimeSum[][] robots, TimeSum[] stations, TimeSum line) =>
        scope switch
        {
            RiskScope.Line => [new HeldPart(line, 0, 0)],
            RiskScope.Station => stations.Select((time, station) => new HeldPart(time, station + 1, 0)),
            _ => robots.SelectMany(
                (times, station) =>
                    times.Length > 0
                        ? times.Select((time, robot) => new HeldPart(time, station + 1, robot + 1))
                        : [new HeldPart(stations[station], station + 1, 0)]
            ),
        };

    // The limit takes the place of the rule that a mean load fits the cycle: a skewed time may be on time more often than not.
    private static void CheckLimit(Evaluation evaluation, List<HeldPart> held, double cycle, double limit)
    {
        var others = evaluation.Violations.Where(violation => violation.Rule != "cycle_time").ToList();
        evaluation.Violations.Clear();
        evaluation.Violations.Add(others);
        foreach (var (time, station, robot) in held.Where(part => !part.Time.Meets(cycle, limit)))
        {
            var subject =
                robot > 0 ? $"Robot {robot} of station {station}"
                : station > 0 ? $"Station {station}"
                : "The line";
            var risk = time.Exceeds(cycle);
            evaluation.AddViolation(
                "risk_limit",
                $"{subject} overruns the cycle time of {Wording.Seconds(cycle / Ticks.PerSecond)} "
                    + (risk > 1e-9 ? $"with a chance of {RiskSettings.Percent(risk)}" : "with a tiny chance")
                    + $", over the limit of {RiskSettings.Percent(limit)}.",
                station
            );
        }
    }

    private static void Describe(
        Evaluation evaluation,
        TimeSum[][] robots,
        TimeSum[] stations,
        TimeSum line,
        double cycle
    )
    {
        foreach (var (index, station) in evaluation.Stations.Index())
        {
            station.Risk = TimeRisks.WithCurve(stations[index], cycle);
            station.Figures.Add(TimeRisks.Figures(station.Risk));
            foreach (var (robot, time) in station.Robots.Zip(robots[index]))
            {
                robot.Risk =
                    time == stations[index] ? new TimeRisk(station.Risk) { Curve = null } : TimeRisks.Of(time, cycle);
                robot.Figures.Add(TimeRisks.Figures(robot.Risk));
            }
        }
        evaluation.Risk = TimeRisks.WithCurve(line, cycle);
        evaluation.AddFigure("line_risk", 100 * evaluation.Risk.Overrun, "%");
        AddHighest("highest_station_risk", evaluation.Stations.Select(station => station.Risk));
        AddHighest(
            "highest_robot_risk",
            evaluation.Stations.SelectMany(station => station.Robots, (_, robot) => robot.Risk)
        );

        void AddHighest(string name, IEnumerable<TimeRisk> risks) =>
            evaluation.AddFigure(name, 100 * risks.Select(risk => risk.Overrun).DefaultIfEmpty().Max(), "%");
    }

    /// <summary>A robot, a station or the line, held to the limit. Numbers count from 1, and 0 is none.</summary>
    private sealed record HeldPart(TimeSum Time, int Station, int Robot);
}
