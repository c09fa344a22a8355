using EventSourcedLines.Engine.Precedence;

namespace EventSourcedLines.Engine.BodyShop.Compiled;

/// <summary>
/// The work of one vehicle. Each job stands after its predecessors, and tasks without copies are bridged.
/// </summary>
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

        var successors = Graphs.Reversed([.. jobs.Select(job => job.Predecessors)]);
        var apart = tasks
            .SelectMany(task => task.ApartFrom, (task, other) => (One: task.Id, Other: other))
            .Where(pair => jobOf.ContainsKey(pair.One) && jobOf.ContainsKey(pair.Other))
            .SelectMany(pair => new[] { pair, (One: pair.Other, Other: pair.One) })
            .ToLookup(pair => pair.One, pair => jobOf[pair.Other]);
        foreach (var (index, job) in jobs.Index())
        {
            job.Successors = successors[index];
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
