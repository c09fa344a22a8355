using EventSourcedLines.Engine.RobotLine.Typed.Compiled;
using EventSourcedLines.Engine.Tests.RobotLine.Plain;

namespace EventSourcedLines.Engine.Tests.RobotLine.Typed;

/// <summary>A random line with robot types, and its optima by trying every load on every robot.</summary>
internal sealed record SmallTypedLine(long[][] Times, int[] Supply, int[][] Predecessors, long Cycle)
{
    public const long None = long.MaxValue;

    public int Count => Predecessors.Length;

    /// <summary>Mixes unrelated and proportional times, equal tasks and types, gaps in skill, and all kinds of supply.</summary>
    public static SmallTypedLine Draw(int seed, int mostTasks = 8)
    {
        var plain = SmallLine.Draw(seed, mostTasks);
        var random = new Random(~seed);
        var (types, style, gaps) = (random.Next(1, 5), random.Next(3), random.Next(3) * 0.15);
        var times = new long[types][];
        for (var type = 0; type < types; type++)
        {
            var speed = random.Next(1, 5);
            times[type] = Array.ConvertAll(plain.Times, time => random.NextDouble() < gaps ? TypedLine.Cannot
                : style == 0 ? time * speed / 4
                : style == 1 ? time * random.Next(1, 5) / 4
                : random.NextInt64(time + 1));
        }
        for (var task = 0; task < plain.Times.Length; task++)
            if (times.All(ofType => ofType[task] == TypedLine.Cannot))
                times[random.Next(types)][task] = plain.Times[task];
        int[][] supplies =
        [
            [1],
            [100],
            [1, 2, 3, 100],
        ];
        var supply = random.GetItems(supplies[random.Next(supplies.Length)], types);
        return new SmallTypedLine(times, supply, plain.Predecessors, plain.Cycle);
    }

    /// <summary>One robot of each type, with unrelated times.</summary>
    public static SmallTypedLine Hard(int count, int types)
    {
        var (plain, random) = (SmallLine.Hard(count), new Random(types));
        var times = Enumerable
            .Range(0, types)
            .Select(_ => Array.ConvertAll(plain.Times, time => random.NextInt64(1, time)));
        return new SmallTypedLine([.. times], [.. Enumerable.Repeat(1, types)], plain.Predecessors, plain.Cycle);
    }

    public TypedLine On(int stations) => new(Times, Supply, Predecessors, stations);

    public Design ToDesign()
    {
        var design = new SmallLine(new long[Count], Predecessors, Cycle).ToDesign();
        design.ClearPace();
        design.RobotLine = new()
        {
            RobotTypes = { Supply.Select((robots, type) => new RobotType { Id = $"R{type}", Supply = robots }) },
        };
        foreach (var (number, task) in design.Tasks.Index())
        {
            task.ClearTime();
            for (var type = 0; type < Times.Length; type++)
                if (Times[type][number] != TypedLine.Cannot)
                    task.Times[$"R{type}"] = Ticks.ToSeconds(Times[type][number]);
        }
        return design;
    }

    /// <summary>For each number of stations from 0 to one a task, the shortest cycle within it, or <see cref="None"/>.</summary>
    public long[] ShortestCycles()
    {
        var all = (1 << Count) - 1;
        var members = Enumerable
            .Range(0, all + 1)
            .Select(set => Enumerable.Range(0, Count).Where(task => (set >> task & 1) != 0).ToArray())
            .ToArray();
        var isClosed = members
            .Select((tasks, set) => tasks.SelectMany(task => Predecessors[task]).All(task => (set >> task & 1) != 0))
            .ToArray();
        var loads = Times.Select((_, type) => Array.ConvertAll(members, tasks => LoadOf(type, tasks))).ToArray();

        // The robots in use are counted in four bits a type.
        var reached = new Dictionary<(int Done, long Used), long> { [(0, 0)] = 0 };
        var shortest = new List<long> { None };
        while (shortest.Count <= Count)
        {
            var next = new Dictionary<(int Done, long Used), long>();
            foreach (var ((done, used), cycle) in reached)
                for (var load = all & ~done; load != 0; load = load - 1 & all & ~done)
                for (var type = 0; type < Times.Length && isClosed[done | load]; type++)
                {
                    var key = (done | load, Supply[type] >= Count ? used : used + (1L << 4 * type));
                    var longest = Math.Max(cycle, loads[type][load]);
                    if ((used >> 4 * type & 15) < Supply[type] && longest < next.GetValueOrDefault(key, None))
                        next[key] = longest;
                }
            reached = next;
            shortest.Add(
                next.Where(state => state.Key.Done == all).Select(state => state.Value).Append(shortest[^1]).Min()
            );
        }
        return [.. shortest];
    }

    public void AssertValid(TypedStation[] stations, long cycle)
    {
        new SmallLine(new long[Count], Predecessors, 0).AssertValid([.. stations.Select(station => station.Tasks)], 0);
        Assert.All(stations, station => Assert.InRange(LoadOf(station.Type, station.Tasks), 0, cycle));
        Assert.All(stations.CountBy(station => station.Type), used => Assert.InRange(used.Value, 1, Supply[used.Key]));
    }

    private long LoadOf(int type, int[] tasks) =>
        tasks.Any(task => Times[type][task] == TypedLine.Cannot) ? None : tasks.Sum(task => Times[type][task]);
}
