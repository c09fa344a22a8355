using EventSourcedLines.Engine.RobotLine.Rules.Compiled;
using EventSourcedLines.Engine.RobotLine.Rules.Solving;
using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Engine.RobotLine.Rules.Bounding;

/// <summary>Bounds that need no search.</summary>
internal static class RuleBounds
{
    /// <summary>No plan has a lower value. <see cref="RuleProblem.NoPlan"/> proves that there is none.</summary>
    public static long Least(RuleProblem problem, Budget budget)
    {
        var line = problem.Line;
        var longestBundle = Enumerable
            .Range(0, line.Bundles.Count)
            .Max(bundle => line.Bundles.Longest(bundle, line.Bundles.FastestType(bundle)));
        if (
            longestBundle > problem.Capacity
            || line.ApartSets.Any(set => set.Distinct().Count() < set.Length)
            || WindowsIfRoom(line, problem.Capacity, problem.MostStations) is not { } windows
        )
            return RuleProblem.NoPlan;

        return problem.Objective switch
        {
            Objective.Stations => LeastStations(),
            Objective.CycleTime => FirstWhere(
                longestBundle,
                problem.Capacity,
                capacity => WindowsIfRoom(line, capacity, problem.MostStations) is not null,
                budget
            ),
            Objective.Cost => LeastCost(problem, LeastStations()),
            Objective.Moves => LeastMoves(problem, windows),
            _ => 0,
        };

        long LeastStations() =>
            FirstWhere(
                1,
                problem.MostStations,
                count => WindowsIfRoom(line, problem.Capacity, (int)count) is not null,
                budget
            );
    }

    /// <summary>No plan with this many stations in use, and this many robots, costs less.</summary>
    public static long CostOf(RuleLine line, long stations, long robots)
    {
        var cost = stations * line.StationPrice;
        foreach (var type in Enumerable.Range(0, line.TypeCount).OrderBy(type => line.Prices[type]))
        {
            var taken = Math.Min(robots, line.Supply[type]);
            cost += taken * line.Prices[type];
            robots -= taken;
        }
        return cost;
    }

    /// <summary>
    /// No plan with the problem's best number of stations, and a load this long, has lower squared gaps.
    /// </summary>
    public static double LeastSquaredGaps(RuleProblem problem, long longestLoad)
    {
        if (problem.Best < 2 || problem.Line is not { TypeCount: 1, Times.VariantCount: 1, RobotsPerStation: 1 })
            return 0;
        // At best, the other stations share the idle time equally.
        var others = problem.Best - 1;
        var (gap, wider) = Int128.DivRem(
            Int128.Max(0, (Int128)problem.Best * longestLoad - problem.Line.Work.Total),
            others
        );
        return (double)(others - wider) * (double)(gap * gap) + (double)wider * (double)((gap + 1) * (gap + 1));
    }

    private static StationWindows? WindowsIfRoom(RuleLine line, long capacity, int stations)
    {
        var robots = Math.Min((long)stations * line.RobotsPerStation, line.Supply.Sum(supply => (long)supply));
        if (
            StationWindows.RobotsFor(line.Work.Total, capacity) > robots
            || line.ApartSets.Any(set => set.Length > Math.Min(stations, robots))
            || StationWindows.Find(line, capacity, stations) is not { } windows
        )
            return null;

        // The groups that must stand at, up to or from a station have to fit there.
        var (only, upTo, from) = (new long[stations], new long[stations], new long[stations]);
        foreach (var (group, work) in line.Work.Own[0].Index())
        {
            upTo[windows.Latest[group]] += work;
            from[stations - 1 - windows.Earliest[group]] += work;
            if (windows.Earliest[group] == windows.Latest[group])
                only[windows.Latest[group]] += work;
        }
        long front = 0,
            back = 0;
        for (var station = 0; station < stations; station++)
            if (
                StationWindows.StationsFor(line, only[station], capacity) > 1
                || StationWindows.StationsFor(line, Math.Max(front += upTo[station], back += from[station]), capacity)
                    > station + 1
            )
                return null;
        return windows;
    }

    // A failed test rules out its value and all below, so the answer is a bound even when time runs out.
    private static long FirstWhere(long low, long high, Func<long, bool> mayHold, Budget budget)
    {
        while (low < high && budget.HasTime)
        {
            var middle = low + (high - low) / 2;
            (low, high) = mayHold(middle) ? (low, middle) : (middle + 1, high);
        }
        return low;
    }

    private static long LeastCost(RuleProblem problem, long stations)
    {
        var line = problem.Line;
        var robots = Math.Max(1, StationWindows.RobotsFor(line.Work.Total, problem.Capacity));
        if (problem.FixedStations == 0)
            robots = Math.Max(robots, stations);

        // Each bundle pays at least for the part of a robot, and of its station, that it fills.
        double robotShares = 0,
            allShares = 0;
        var stationShare = (double)line.StationPrice / line.RobotsPerStation;
        for (var bundle = 0; bundle < line.Bundles.Count; bundle++)
        {
            var (robotShare, allShare) = (double.MaxValue, double.MaxValue);
            for (var type = 0; type < line.TypeCount; type++)
            {
                if (line.Bundles.Longest(bundle, type) > problem.Capacity)
                    continue;
                var part =
                    (double)line.Bundles.Times(bundle, type)[line.Work.Variants[0]] / Math.Max(1, problem.Capacity);
                robotShare = Math.Min(robotShare, part * line.Prices[type]);
                allShare = Math.Min(allShare, part * (line.Prices[type] + stationShare));
            }
            (robotShares, allShares) = (robotShares + robotShare, allShares + allShare);
        }
        var byShares = Math.Max(allShares, robotShares + stations * line.StationPrice) * (1 - 1e-9);
        var step = problem.PriceStep;
        return Math.Max(CostOf(line, stations, robots), (long)Math.Ceiling(byShares / step) * step);
    }

    // Tasks outside their windows must move, and so must enough others to relieve each overfull station.
    private static long LeastMoves(RuleProblem problem, StationWindows windows)
    {
        var line = problem.Line;
        var staying = new List<(int Station, long Time)>();
        long moves = 0;
        foreach (var (task, station) in problem.Baseline!.StationOf.Index().Where(task => task.Item >= 0))
        {
            var group = line.Groups.GroupOf[task];
            if (station < windows.Earliest[group] || station > windows.Latest[group] || !line.Allows(group, station))
                moves++;
            else
                staying.Add((station, LeastTime(task)));
        }
        foreach (var times in staying.GroupBy(task => task.Station, task => task.Time))
        {
            long load = 0;
            moves += times.Order().Count(time => StationWindows.StationsFor(line, load += time, problem.Capacity) > 1);
        }
        return moves;

        long LeastTime(int task) =>
            Enumerable
                .Range(0, line.TypeCount)
                .Where(type => line.Times.CanDo(task, type))
                .Min(type => line.Times.Of(task, type)[line.Work.Variants[0]]);
    }
}
