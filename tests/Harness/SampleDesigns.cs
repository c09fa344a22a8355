namespace EventSourcedLines.Harness;

/// <summary>Constructed robot lines for tests and benchmarks.</summary>
public static class SampleDesigns
{
    /// <summary>Five tasks that take 30 s in all. They need 3 stations at the cycle of 10 s, and 2 at 15 s.</summary>
    public static Design Small() =>
        new()
        {
            CycleTime = 10,
            RobotLine = new RobotLineParameters(),
            Tasks = { Task("a", 6), Task("b", 4, "a"), Task("c", 5, "a"), Task("d", 5, "b", "c"), Task("e", 10, "d") },
        };

    /// <summary>Task b of the small design takes its 4 s in three cases of four, and else the given time.</summary>
    public static TimeSet Measured(double slow = 4.5) =>
        new()
        {
            Series =
            {
                new TimeSeries { Id = "b", Samples = { 4, 4, 4, slow } },
            },
        };

    /// <summary>Times with many digits and few tasks a station: layouts come at once, and a proof never does.</summary>
    public static Design Unprovable()
    {
        var design = Random(400, seed: 7);
        design.MaxStations = 131;
        design.ClearPace();
        return design;
    }

    public static Design Random(int tasks, int seed)
    {
        var random = new Random(seed);
        var design = new Design { CycleTime = 100, RobotLine = new RobotLineParameters() };
        for (var id = 0; id < tasks; id++)
            design.Tasks.Add(
                Task($"{id}", random.Next(5_000_000, 45_000_000) / 1e6, id > 20 ? [$"{id - random.Next(1, 20)}"] : [])
            );
        return design;
    }

    public static LineTask Task(string id, double time, params string[] predecessors) =>
        new()
        {
            Id = id,
            Time = time,
            Predecessors = { predecessors },
        };

    /// <summary>A layout with one robot a station, each station given as its tasks' ids with spaces between.</summary>
    public static Layout Layout(params string[] stations) =>
        new()
        {
            Stations =
            {
                stations.Select(tasks => new Station
                {
                    Robots = { new Robot { Tasks = { tasks.Split(' ').Select(id => new Assignment { Task = id }) } } },
                }),
            },
        };
}
