using EventSourcedLines.Engine.Evaluating;

namespace EventSourcedLines.Engine.RobotLine.Evaluating;

/// <summary>The plant's rules on where tasks may stand. A task that is on no station breaks none of them.</summary>
internal static class PlacementChecks
{
    public static void Check(Design design, Dictionary<string, Placement> placements, Evaluation evaluation)
    {
        var line = design.RobotSettings();
        foreach (var task in design.Tasks)
        {
            var hasRule =
                task.HasPinnedStation || task.AllowedStations.Count > 0 || line.StationOrder == StationOrder.SameRobot;
            if (!hasRule || !placements.TryGetValue(task.Id, out var place))
                continue;
            CheckStation(task, place.Station + 1, evaluation);
            if (line.StationOrder == StationOrder.SameRobot)
                CheckSameRobot(task, place, placements, evaluation);
        }

        foreach (var group in line.Together)
            if (ByStation(group) is { Count: > 1 } stations)
                evaluation.AddViolation(
                    "together",
                    $"Tasks {Wording.List(group.Tasks)} must share a station, "
                        + $"but are on stations {Wording.List(stations.Select(tasks => tasks.Key).Order().Select(number => $"{number}"))}.",
                    0,
                    group.Tasks
                );

        foreach (var tasks in line.Apart.SelectMany(ByStation).Where(tasks => tasks.Count() > 1))
            evaluation.AddViolation(
                "apart",
                $"Tasks {Wording.List(tasks)} must not share a station, but are on station {tasks.Key}.",
                tasks.Key,
                tasks
            );

        ILookup<int, string> ByStation(TaskGroup group) =>
            group.Tasks.Where(placements.ContainsKey).ToLookup(id => placements[id].Station + 1);
    }

    private static void CheckStation(LineTask task, int station, Evaluation evaluation)
    {
        if (task.HasPinnedStation && task.PinnedStation != station)
            evaluation.AddViolation(
                "pinned_station",
                $"Task {task.Id} is on station {station}, but is pinned to station {task.PinnedStation}.",
                station,
                task.Id
            );
        if (task.AllowedStations.Count > 0 && !task.AllowedStations.Contains(station))
            evaluation.AddViolation(
                "allowed_stations",
                $"Task {task.Id} is on station {station}, "
                    + $"but is allowed only on {Wording.List(task.AllowedStations.Select(number => $"{number}"))}.",
                station,
                task.Id
            );
    }

    // Direct predecessors are enough: whatever lies between two tasks of a station is in that station too.
    private static void CheckSameRobot(
        LineTask task,
        Placement place,
        Dictionary<string, Placement> placements,
        Evaluation evaluation
    )
    {
        foreach (var id in task.Predecessors)
            if (
                placements.TryGetValue(id, out var before)
                && before.Station == place.Station
                && before.Robot != place.Robot
            )
                evaluation.AddViolation(
                    "same_robot",
                    $"On station {place.Station + 1}, task {task.Id} and its predecessor {id} are on different robots.",
                    place.Station + 1,
                    id,
                    task.Id
                );
    }
}
