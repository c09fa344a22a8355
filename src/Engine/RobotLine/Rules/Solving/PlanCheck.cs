using EventSourcedLines.Engine.RobotLine.Rules.Compiled;

namespace EventSourcedLines.Engine.RobotLine.Rules.Solving;

/// <summary>Tells valid plans from the near misses that heuristics and relaxations also make.</summary>
internal static class PlanCheck
{
    /// <summary>Whether the plan keeps every rule but the strain limit.</summary>
    public static bool Holds(RuleProblem problem, Plan plan)
    {
        var line = problem.Line;
        if (
            plan.Stations.Length > problem.MostStations
            || plan.Robots.Sum(robot => robot.Tasks.Length) != line.TaskCount
        )
            return false;

        var (stationOf, robotOf) = (new int[line.TaskCount], new int[line.TaskCount]);
        var used = new int[line.TypeCount];
        foreach (var (station, robots) in plan.Stations.Index())
        foreach (var (robot, (type, tasks)) in robots.Index())
        {
            foreach (var task in tasks)
            {
                (stationOf[task], robotOf[task]) = (station, robot);
                if (!line.Times.CanDo(task, type) || !line.Allows(line.Groups.GroupOf[task], station))
                    return false;
            }
            if (
                robot >= line.RobotsPerStation
                || ++used[type] > line.Supply[type]
                || line.Times.Load(type, tasks) > problem.Capacity
            )
                return false;
        }

        for (var task = 0; task < line.TaskCount; task++)
        {
            if (stationOf[task] != StationOfGroup(line.Groups.GroupOf[task]))
                return false;
            foreach (var before in line.Graph.Predecessors[task])
                if (
                    stationOf[before] > stationOf[task]
                    || (
                        line.KeepsRelatedOnOneRobot
                        && stationOf[before] == stationOf[task]
                        && robotOf[before] != robotOf[task]
                    )
                )
                    return false;
        }
        return line.ApartSets.All(set => set.DistinctBy(StationOfGroup).Count() == set.Length);

        int StationOfGroup(int group) => stationOf[line.Groups.Tasks[group][0]];
    }
}
