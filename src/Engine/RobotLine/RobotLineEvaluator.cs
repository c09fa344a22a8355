using EventSourcedLines.Engine.Evaluating;

namespace EventSourcedLines.Engine.RobotLine;

/// <summary>Judges a robot line's layout.</summary>
internal static class RobotLineEvaluator
{
    // A layout may repeat a long task any number of times, and its load must not wrap round to a small one.
    private const long LongestLoad = long.MaxValue / 2;

    public static Evaluation Evaluate(Design design, Layout layout)
    {
        var evaluation = new Evaluation();
        WholeTaskChecks.CheckPrecedence(design, WholeTaskChecks.PlaceTasks(design, layout, evaluation), evaluation);
        StationChecks.CheckStationLimit(design, layout, evaluation);

        var times = design.Tasks.ToDictionary(task => task.Id, task => Ticks.FromSeconds(task.Time));
        var loads = new long[layout.Stations.Count];
        double totalTime = 0;
        var robots = 0;
        for (var index = 0; index < loads.Length; index++)
        {
            var station = layout.Stations[index];
            var figures = new StationFigures();
            foreach (var robot in station.Robots)
            {
                var load = AddRobot(robot, times, figures);
                loads[index] = Math.Max(loads[index], load);
                totalTime += load;
            }
            evaluation.Stations.Add(figures);
            robots += Math.Max(1, station.Robots.Count);
            Equip(station, index + 1, evaluation);
        }
        StationChecks.CheckLoads(design, loads, totalTime, robots, evaluation);
        return evaluation;
    }

    private static long AddRobot(Robot robot, Dictionary<string, long> times, StationFigures station)
    {
        var figures = new RobotFigures();
        long load = 0;
        foreach (var assignment in robot.Tasks)
        {
            var time = times.GetValueOrDefault(assignment.Task);
            figures.TaskTimes.Add(Ticks.ToSeconds(time));
            load = Math.Min(load + time, LongestLoad);
        }
        figures.Load = Ticks.ToSeconds(load);
        station.Robots.Add(figures);
        return load;
    }

    private static void Equip(Station station, int number, Evaluation evaluation)
    {
        if (station.Robots.Count > 1)
            evaluation.AddViolation(
                "robots_per_station",
                $"Station {number} has {station.Robots.Count} robots; the design allows 1.",
                number
            );
        if (station.Robots.Count > 0)
            evaluation.Equipment.Add(
                new Equipment
                {
                    Station = number,
                    Item = "robot",
                    Count = station.Robots.Count,
                }
            );
    }
}
