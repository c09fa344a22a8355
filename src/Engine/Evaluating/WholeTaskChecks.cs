namespace EventSourcedLines.Engine.Evaluating;

/// <summary>Where a task stands in a layout. All three count from 0.</summary>
internal readonly record struct Placement(int Station, int Robot, int Turn);

/// <summary>The rules of any line on which each task runs once, whole, on one robot.</summary>
internal static class WholeTaskChecks
{
    /// <summary>Reports unknown, repeated and missing tasks, and returns the first place of each known one.</summary>
    public static Dictionary<string, Placement> PlaceTasks(Design design, Layout layout, Evaluation evaluation)
    {
        var known = design.Tasks.Select(task => task.Id).ToHashSet();
        var placements = new Dictionary<string, Placement>(known.Count);
        for (var station = 0; station < layout.Stations.Count; station++)
        for (var robot = 0; robot < layout.Stations[station].Robots.Count; robot++)
        {
            var tasks = layout.Stations[station].Robots[robot].Tasks;
            for (var turn = 0; turn < tasks.Count; turn++)
            {
                var id = tasks[turn].Task;
                if (!known.Contains(id))
                    evaluation.AddViolation(
                        "unknown_task",
                        $"Station {station + 1} has task {id}, which is not in the design.",
                        station + 1,
                        id
                    );
                else if (!placements.TryAdd(id, new Placement(station, robot, turn)))
                    evaluation.AddViolation(
                        "repeated_task",
                        $"Task {id} is on station {placements[id].Station + 1} and again on station {station + 1}.",
                        station + 1,
                        id
                    );
            }
        }

        foreach (var task in design.Tasks)
            if (!placements.ContainsKey(task.Id))
                evaluation.AddViolation("missing_task", $"Task {task.Id} is on no station.", 0, task.Id);
        return placements;
    }

    /// <summary>Reports each task on an earlier station than a predecessor, or before it on the same robot.</summary>
    public static void CheckPrecedence(Design design, Dictionary<string, Placement> placements, Evaluation evaluation)
    {
        foreach (var task in design.Tasks)
        {
            if (!placements.TryGetValue(task.Id, out var place))
                continue;
            foreach (var predecessor in task.Predecessors)
            {
                if (!placements.TryGetValue(predecessor, out var before))
                    continue;
                if (before.Station > place.Station)
                    evaluation.AddViolation(
                        "precedence",
                        $"Task {task.Id} is on station {place.Station + 1}, "
                            + $"before its predecessor {predecessor} on station {before.Station + 1}.",
                        place.Station + 1,
                        predecessor,
                        task.Id
                    );
                else if (before.Station == place.Station && before.Robot == place.Robot && before.Turn > place.Turn)
                    evaluation.AddViolation(
                        "precedence",
                        $"On station {place.Station + 1}, task {task.Id} is done before its predecessor {predecessor}.",
                        place.Station + 1,
                        predecessor,
                        task.Id
                    );
            }
        }
    }
}
