using EventSourcedLines.Engine.Evaluating;

namespace EventSourcedLines.Engine.RobotLine.Evaluating;

/// <summary>Judges a robot line's layout.</summary>
internal static class RobotLineEvaluator
{
    public static Evaluation Evaluate(Design design, Layout layout)
    {
        var evaluation = new Evaluation();
        var placements = WholeTaskChecks.PlaceTasks(design, layout, evaluation);
        WholeTaskChecks.CheckPrecedence(design, placements, evaluation);
        StationChecks.CheckStationLimit(design, layout, evaluation);
        ForeignLayoutFields.Check(layout, LayoutFields.RobotType, evaluation);
        PlacementChecks.Check(design, placements, evaluation);

        var timer = new StationTimer(design, evaluation);
        var loads = layout.Stations.Select(timer.AddStation).ToArray();
        var robots = layout.Stations.Sum(station => Math.Max(1, station.Robots.Count));
        StationChecks.CheckLoads(design, loads, timer.TotalWork, robots, evaluation);
        if (design.RobotSettings().MostRobots() > 1)
            evaluation.AddFigure("robot_smoothness", RobotSmoothness(evaluation), "s");
        RobotEquipment.Check(design, layout, evaluation);
        return evaluation;
    }

    /// <summary>The tasks of both layouts that are on another station than in the baseline.</summary>
    public static int MovedTasks(Layout baseline, Layout layout)
    {
        var before = StationsOf(baseline);
        return StationsOf(layout).Count(now => before.TryGetValue(now.Key, out var station) && station != now.Value);
    }

    private static Dictionary<string, int> StationsOf(Layout layout)
    {
        var stations = new Dictionary<string, int>();
        foreach (var (index, station) in layout.Stations.Index())
        foreach (var assignment in station.Robots.SelectMany(robot => robot.Tasks))
            stations.TryAdd(assignment.Task, index);
        return stations;
    }

    // A station with no robot counts as one idle robot, as it does in the efficiency.
    private static double RobotSmoothness(Evaluation evaluation)
    {
        var loads = evaluation
            .Stations.SelectMany(station => station.Robots.Select(robot => robot.Load).DefaultIfEmpty())
            .ToList();
        var longest = loads.DefaultIfEmpty().Max();
        return Math.Sqrt(loads.Sum(load => (longest - load) * (longest - load)));
    }
}
