namespace EventSourcedLines.Engine.RobotLine.Rules.Conflicts;

/// <summary>One thing that a design demands, and that a planner could give up.</summary>
/// <param name="Words">The demand as a clause, such as "task 5 is pinned to station 2".</param>
/// <param name="Impose">Adds the demand to a design that lacks it.</param>
internal sealed record PlantRule(string Words, Action<Design> Impose)
{
    /// <summary>The design with none of its rules: its tasks can go anywhere, on any robot, in any order.</summary>
    public static Design WithoutAny(Design design)
    {
        var free = design.Clone();
        var line = free.RobotLine ??= new RobotLineParameters();
        free.ClearPace();
        free.ClearMaxStations();
        (line.RobotSupply, line.StationOrder) = (RobotSupply.Reusable, StationOrder.AnyRobot);
        line.Together.Clear();
        line.Apart.Clear();
        foreach (var type in line.RobotTypes)
            type.ClearSupply();
        foreach (var task in free.Tasks)
        {
            task.Predecessors.Clear();
            task.AllowedStations.Clear();
            task.ClearPinnedStation();
            if (task.Times.Count == 0)
                continue;
            var slowest = task.Times.Values.Max();
            foreach (var type in line.RobotTypes)
                task.Times.TryAdd(type.Id, slowest);
        }
        return free;
    }

    /// <summary>All precedence as one rule.</summary>
    public static PlantRule Order(Design design) => new("the tasks keep their order", other =>
        {
            foreach (var (index, task) in design.Tasks.Index())
                other.Tasks[index].Predecessors.Add(task.Predecessors);
        });

    public static IEnumerable<PlantRule> Relations(Design design) =>
        from task in design.Tasks.Index()
        from predecessor in task.Item.Predecessors
        select new PlantRule($"task {predecessor} comes before task {task.Item.Id}", other =>
            other.Tasks[task.Index].Predecessors.Add(predecessor)
        );

    /// <summary>Every rule but precedence. Those that make the plainest conflicts come first.</summary>
    public static IEnumerable<PlantRule> Others(Design design) => [.. OfLine(design), .. OfTasks(design)];

    private static IEnumerable<PlantRule> OfLine(Design design)
    {
        var line = design.RobotSettings();
        if (Ticks.CycleOf(design) is { } cycle)
        {
            var handling =
                line.HandlingTime > 0 ? $", of which handling takes {Wording.Seconds(line.HandlingTime)}" : "";
            yield return new($"the cycle time is {Wording.Seconds(Ticks.ToSeconds(cycle))}{handling}", other =>
                other.CycleTime = Ticks.ToSeconds(cycle)
            );
        }
        if (design.HasMaxStations)
            yield return new($"the line has at most {Wording.Count(design.MaxStations, "station")}", other =>
                other.MaxStations = design.MaxStations
            );
        if (line.StationOrder == StationOrder.SameRobot && line.MostRobots() > 1)
            yield return new("related tasks in one station share a robot", other =>
                other.RobotLine.StationOrder = StationOrder.SameRobot
            );
        foreach (var (index, type) in line.RobotTypes.Index())
            if (line.SupplyOf(type) is { } supply)
                yield return new($"the supply of robot type {type.Id} is {supply}", other =>
                    other.RobotLine.RobotTypes[index].Supply = supply
                );
        foreach (var group in line.Together)
            yield return new($"tasks {Wording.List(group.Tasks)} must share a station", other =>
                other.RobotLine.Together.Add(group)
            );
        foreach (var group in line.Apart)
            yield return new($"tasks {Wording.List(group.Tasks)} must not share a station", other =>
                other.RobotLine.Apart.Add(group)
            );
    }

    private static IEnumerable<PlantRule> OfTasks(Design design)
    {
        var types = design.RobotSettings().RobotTypes.Count;
        foreach (var (index, task) in design.Tasks.Index())
        {
            if (task.HasPinnedStation)
                yield return new($"task {task.Id} is pinned to station {task.PinnedStation}", other =>
                    other.Tasks[index].PinnedStation = task.PinnedStation
                );
            if (task.AllowedStations.Count > 0)
                yield return new(
                    $"task {task.Id} is allowed only on {(task.AllowedStations.Distinct().Count() == 1 ? "station" : "stations")} "
                        + Wording.List(task.AllowedStations.Distinct().Order().Select(number => $"{number}")),
                    other => other.Tasks[index].AllowedStations.Add(task.AllowedStations)
                );
            if (task.Times.Count > 0 && task.Times.Count < types)
                yield return new($"only {Wording.List(task.Times.Keys)} can do task {task.Id}", other =>
                {
                    other.Tasks[index].Times.Clear();
                    other.Tasks[index].Times.Add(task.Times);
                });
        }
    }
}
