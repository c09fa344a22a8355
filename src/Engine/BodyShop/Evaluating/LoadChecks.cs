using EventSourcedLines.Engine.Evaluating;

namespace EventSourcedLines.Engine.BodyShop.Evaluating;

/// <summary>Sets each robot's work against its working time, and adds the figures that follow. Times are in ticks.</summary>
internal sealed class LoadChecks(Design design, Evaluation evaluation)
{
    private readonly string[] _vehicles = [.. design.BodyShop.Vehicles.DefaultIfEmpty("")];

    public static void Check(Design design, Layout layout, List<TimedWork> work, Evaluation evaluation) =>
        new LoadChecks(design, evaluation).CheckLine(layout, work.ToLookup(one => one.Station));

    private static double Seconds(Int128 ticks) => (double)ticks / Ticks.PerSecond;

    private static Int128 Sum(IEnumerable<Int128> times) => times.Aggregate(Int128.Zero, (sum, time) => sum + time);

    private void CheckLine(Layout layout, ILookup<int, TimedWork> work)
    {
        var loads = layout.Stations.Select((station, index) => AddLoads(station, index, work[index])).ToList();
        var longest = evaluation
            .Stations.Select(station => station.Load / station.BodyShop.Cells)
            .DefaultIfEmpty()
            .Max();
        // A design with no pace runs as fast as its slowest station allows.
        var cycle = Ticks.CycleOf(design) ?? (Int128)Math.Ceiling(longest * Ticks.PerSecond);

        var overloaded = 0;
        double available = 0;
        foreach (var (index, station) in layout.Stations.Index())
        {
            var figures = evaluation.Stations[index];
            var working = figures.BodyShop.Cells * cycle - LostTime(figures.BodyShop);
            figures.BodyShop.WorkingTime = Seconds(working);
            figures.IdleTime = Math.Round(Seconds(figures.BodyShop.Cells * cycle) - figures.Load, 6);
            if (working < 0)
                evaluation.AddViolation(
                    "handling_time",
                    $"Station {index + 1} has {Wording.Seconds(Seconds(figures.BodyShop.Cells * cycle))} for a product, and "
                        + $"loses {Wording.Seconds(Seconds(LostTime(figures.BodyShop)))} to handling time"
                        + (figures.BodyShop.Track ? " and its track." : "."),
                    index + 1
                );
            else
                CheckCapacity(station, index + 1, loads[index], working);

            foreach (var robot in figures.Robots)
                robot.Figures.Add(Findings.Utilisation(robot.Load, Seconds(working)));
            var ofTools = Math.Max(0, Seconds(working)) * station.Robots.Count(robot => robot.Type.Length > 0);
            figures.Figures.Add(Findings.Utilisation(Busiest(work[index]), ofTools));
            available += ofTools;
            overloaded += loads[index].Count(robot => robot.Max() > working);
        }

        evaluation.AddFigure("cycle_time", Seconds(cycle), "s");
        evaluation.AddFigure("longest_load", longest, "s");
        evaluation.AddEfficiency(Busiest(work.SelectMany(station => station)), available);
        if (design.BodyShop.CapacityRule != CapacityRule.PerRobot)
        {
            evaluation.AddFigure("fits_whole_robots", overloaded == 0 ? 1 : 0, Wording.YesOrNo);
            evaluation.AddFigure("overloaded_robots", overloaded);
        }
    }

    private static double Busiest(IEnumerable<TimedWork> work) =>
        work.GroupBy(one => one.Vehicle, one => one.Ticks).Select(times => Seconds(Sum(times))).DefaultIfEmpty().Max();

    /// <returns>The load of each robot for each vehicle.</returns>
    private Int128[][] AddLoads(Station station, int index, IEnumerable<TimedWork> work)
    {
        var figures = evaluation.Stations[index];
        var loads = station.Robots.Select(_ => new Int128[_vehicles.Length]).ToArray();
        figures.Robots.Add(
            station.Robots.Select(robot => new RobotFigures { TaskTimes = { new double[robot.Tasks.Count] } })
        );
        foreach (var one in work)
        {
            loads[one.Robot][one.Vehicle] += one.Ticks;
            var times = figures.Robots[one.Robot].TaskTimes;
            times[one.Turn] = Math.Max(times[one.Turn], Seconds(one.Ticks));
        }

        var groups = SharingTime(station);
        foreach (var (vehicle, id) in _vehicles.Index())
        {
            var longest = groups
                .Select(group => (Sum(group.Select(robot => loads[robot][vehicle])) + group.Length - 1) / group.Length)
                .DefaultIfEmpty()
                .Max();
            var load = Seconds(LostTime(figures.BodyShop) + longest);
            figures.Load = Math.Max(figures.Load, load);
            if (id.Length > 0)
                figures.VehicleLoads[id] = load;
            foreach (var (place, robot) in figures.Robots.Index())
            {
                robot.Load = Math.Max(robot.Load, Seconds(loads[place][vehicle]));
                if (id.Length > 0)
                    robot.VehicleLoads[id] = Seconds(loads[place][vehicle]);
            }
        }
        return loads;
    }

    private void CheckCapacity(Station station, int number, Int128[][] loads, Int128 working)
    {
        foreach (var group in SharingTime(station))
        foreach (var (vehicle, id) in _vehicles.Index())
        {
            var load = Sum(group.Select(robot => loads[robot][vehicle]));
            if (load <= working * group.Length)
                continue;
            var who =
                group.Length == 1
                    ? $"robot {group[0] + 1} has"
                    : $"the {group.Length} robots with tool {station.Robots[group[0]].Type} have";
            evaluation.AddViolation(
                "cycle_time",
                $"On station {number}, {who} {Wording.Seconds(Seconds(load))} of work{TaskWork.OnVehicle(id)} "
                    + $"and {Wording.Seconds(Seconds(working * group.Length))} to do it.",
                number
            );
        }
    }

    /// <summary>The station's robots, in groups that share their time.</summary>
    private List<int[]> SharingTime(Station station)
    {
        var robots = Enumerable.Range(0, station.Robots.Count);
        return design.BodyShop.CapacityRule == CapacityRule.PerRobot
            ? [.. robots.Chunk(1)]
            : [.. robots.GroupBy(robot => station.Robots[robot].Type).Select(group => group.ToArray())];
    }

    private long LostTime(BodyShopFigures shape) =>
        Ticks.FromSeconds(design.BodyShop.HandlingTime)
        + (shape.Track ? Ticks.FromSeconds(design.BodyShop.TrackTime) : 0);
}
