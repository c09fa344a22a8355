using System.Numerics;
using EventSourcedLines.Engine.RobotLine.Plain.Compiled;

namespace EventSourcedLines.Engine.Tests.RobotLine.Plain;

/// <summary>A random line, and its optima by trying every order of its tasks.</summary>
internal sealed record SmallLine(long[] Times, int[][] Predecessors, long Cycle)
{
    public PlainLine Line => new(Times, Predecessors);

    /// <summary>Mixes ties, zeros, long and short tasks, loose and tight precedence, and cycles of every size.</summary>
    public static SmallLine Draw(int seed, int mostTasks = 12)
    {
        var random = new Random(seed);
        var count = random.Next(1, mostTasks + 1);
        count = Math.Max(count, random.Next(1, mostTasks + 1));
        var cycle = random.GetItems<long>([6, 12, 30, 100, 1000, 70_001, 9_000_000_000_000], 1)[0];
        var (low, high) = random.GetItems([(0.0, 1.0), (0.0, 0.5), (0.2, 0.6), (0.25, 0.75), (0.1, 0.4)], 1)[0];
        var times = new long[count];
        for (var task = 0; task < count; task++)
            times[task] =
                task > 0 && random.Next(5) == 0
                    ? times[random.Next(task)]
                    : (long)Math.Round(cycle * (low + (high - low) * random.NextDouble()));
        return new SmallLine(times, DrawPrecedence(random, count, random.NextDouble() * 4 / count), cycle);
    }

    /// <summary>A line with about two tasks a station and little precedence, which is the hardest kind to prove.</summary>
    public static SmallLine Hard(int count)
    {
        var random = new Random(count);
        var times = Enumerable.Range(0, count).Select(_ => (long)random.Next(250, 750)).ToArray();
        return new SmallLine(times, DrawPrecedence(random, count, 4.0 / count), 1000);
    }

    public Design ToDesign() =>
        new()
        {
            CycleTime = Cycle,
            Tasks =
            {
                Times.Select(
                    (time, task) =>
                        new LineTask
                        {
                            Id = $"{task}",
                            Time = time,
                            Predecessors = { Predecessors[task].Select(before => $"{before}") },
                        }
                ),
            },
        };

    /// <summary>For each set of tasks that can be done first, the fewest stations and then the least last load.</summary>
    public int FewestStations(long cycle)
    {
        var needs = Array.ConvertAll(Predecessors, tasks => tasks.Sum(task => 1 << task));
        var best = new (int Stations, long Load)[1 << Times.Length];
        Array.Fill(best, (int.MaxValue, 0));
        best[0] = (1, 0);
        for (var done = 0; done < best.Length; done++)
        {
            var (stations, load) = best[done];
            for (var open = best.Length - 1 & ~done; open != 0 && stations < int.MaxValue; open &= open - 1)
            {
                var task = BitOperations.TrailingZeroCount(open);
                var next = load + Times[task] <= cycle ? (stations, load + Times[task]) : (stations + 1, Times[task]);
                if ((needs[task] & ~done) == 0 && Times[task] <= cycle && next.CompareTo(best[done | 1 << task]) < 0)
                    best[done | 1 << task] = next;
            }
        }
        return best[^1].Stations;
    }

    public long ShortestCycle(int stations)
    {
        long low = 0,
            high = Times.Sum();
        while (low < high)
        {
            var middle = low + (high - low) / 2;
            (low, high) = FewestStations(middle) <= stations ? (low, middle) : (middle + 1, high);
        }
        return low;
    }

    public void AssertValid(int[][] stations, long cycle)
    {
        var order = stations.SelectMany(tasks => tasks).ToList();
        Assert.Equal(Enumerable.Range(0, Times.Length), order.Order());
        Assert.All(stations, tasks => Assert.InRange(tasks.Sum(task => Times[task]), 0, cycle));
        Assert.DoesNotContain(stations, tasks => tasks.Length == 0);
        Assert.DoesNotContain(order, task => Predecessors[task].Any(one => order.IndexOf(one) > order.IndexOf(task)));
    }

    private static int[][] DrawPrecedence(Random random, int count, double density)
    {
        var order = Enumerable.Range(0, count).ToArray();
        random.Shuffle(order);
        var predecessors = new int[count][];
        for (var place = 0; place < count; place++)
            predecessors[order[place]] = [.. order[..place].Where(_ => random.NextDouble() < density)];
        return predecessors;
    }
}
