using EventSourcedLines.Engine.Precedence;

namespace EventSourcedLines.Engine.BodyShop.Planning;

/// <summary>A task that has copies on one vehicle. Other jobs are named by their place in the vehicle's list.</summary>
internal sealed record Job(
    string Id,
    int Copies,
    bool Geometry,
    bool SingleOnly,
    long[] PlatformTimes,
    long[] TransporterTimes
)
{
    /// <summary>The time with a tool that cannot do the job. It is longer than any working time of any cell.</summary>
    public const long Never = long.MaxValue / 8;

    public int[] Predecessors { get; set; } = [];
    public int[] Successors { get; set; } = [];
    public int[] ApartFrom { get; set; } = [];

    /// <summary>The time of one copy with the quickest tool, as a measure of its work.</summary>
    public long Shortest { get; } =
        PlatformTimes.DefaultIfEmpty(Never).Min() is var time and < Never
            ? time
            : TransporterTimes.DefaultIfEmpty(Never).Min();

    /// <summary>Stations that must lie between the end of a predecessor and the start of this job.</summary>
    public int Gap => Geometry ? 1 : 0;

    public long TimeOn(Outfit outfit, int tool) =>
        SingleOnly && outfit.Doubled ? Never : (outfit.Platform ? PlatformTimes : TransporterTimes)[tool];
}

/// <summary>The work of one vehicle. Each job stands after its predecessors, and tasks without copies are bridged.</summary>
internal sealed class Vehicle
{
    public Vehicle(Shop shop, string id)
    {
        Id = id;
        var tasks = shop.Design.Tasks;
        var graph = new PrecedenceGraph(shop.Design);
        var jobs = new List<Job>();
        var jobOf = new Dictionary<string, int>();
        var standIns = new int[tasks.Count][];
        foreach (var index in graph.Order)
        {
            standIns[index] = [.. graph.Predecessors[index].SelectMany(before => standIns[before]).Distinct()];
            if (Read(shop, tasks[index]) is not { } job)
                continue;
            job.Predecessors = standIns[index];
            standIns[index] = [jobs.Count];
            jobOf[job.Id] = jobs.Count;
            jobs.Add(job);
        }

        var successors = jobs.Index()
            .SelectMany(job => job.Item.Predecessors, (job, before) => (Before: before, After: job.Index))
            .ToLookup(pair => pair.Before, pair => pair.After);
        var apart = tasks
            .SelectMany(task => task.ApartFrom, (task, other) => (One: task.Id, Other: other))
            .Where(pair => jobOf.ContainsKey(pair.One) && jobOf.ContainsKey(pair.Other))
            .SelectMany(pair => new[] { pair, (One: pair.Other, Other: pair.One) })
            .ToLookup(pair => pair.One, pair => jobOf[pair.Other]);
        foreach (var (index, job) in jobs.Index())
        {
            job.Successors = [.. successors[index]];
            job.ApartFrom = [.. apart[job.Id].Distinct()];
        }
        Jobs = [.. jobs];
    }

    public string Id { get; }

    public Job[] Jobs { get; }

    public int Copies => Jobs.Sum(job => job.Copies);

    private Job? Read(Shop shop, LineTask task)
    {
        var own = task.Vehicles.GetValueOrDefault(Id) ?? new VehicleWork();
        var copies =
            own.HasCopies ? own.Copies
            : task.HasCopies ? task.Copies
            : 1;
        if (copies == 0)
            return null;

        var given = shop.Design.BodyShop;
        var geometry = task.Kind == TaskKind.Geometry;
        var byTool = own.HasTime || own.Times.Count > 0 ? own.Times : task.Times;
        var slowdown = given.HasTransporterSlowdown ? given.TransporterSlowdown : BodyShopModel.UsualSlowdown;
        var platformTimes = Enumerable.Repeat(Job.Never, given.Tools.Count).ToArray();
        long[] transporterTimes = [.. platformTimes];
        foreach (var (index, tool) in given.Tools.Index())
        {
            if (byTool.Count > 0 ? !byTool.ContainsKey(tool.Id) : !Does(tool, task.Kind))
                continue;
            var seconds =
                byTool.Count > 0
                    ? byTool[tool.Id]
                    : (own.HasTime ? own.Time : task.Time) * (tool.HasTimeFactor ? tool.TimeFactor : 1);
            if (tool.HasPlatformRobotPrice)
                platformTimes[index] = Ticks.FromSeconds(seconds);
            if (tool.HasTransporterPrice && !geometry)
                transporterTimes[index] = Ticks.FromSeconds(seconds * slowdown);
        }
        return new Job(task.Id, copies, geometry, geometry || task.NeverDoubled, platformTimes, transporterTimes);
    }

    private static bool Does(BodyShopTool tool, TaskKind kind) =>
        tool.Kinds.Count == 0
        || tool.Kinds.Any(known => known == kind || (known <= TaskKind.Finishing && kind <= TaskKind.Finishing));
}
