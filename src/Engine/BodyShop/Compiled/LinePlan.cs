namespace EventSourcedLines.Engine.BodyShop.Compiled;

/// <summary>A line's equipment with the work of every vehicle on it.</summary>
/// <param name="Shares">For each vehicle, where its copies are done.</param>
internal sealed record LinePlan(Outfit[] Line, IReadOnlyList<List<Share>> Shares)
{
    public Layout ToLayout(Shop shop)
    {
        var layout = new Layout();
        foreach (var outfit in Line)
        {
            var types = outfit.Robots.SelectMany((robots, tool) => Enumerable.Repeat(shop.ToolIds[tool], robots));
            var robots = (outfit.Platform ? types : types.DefaultIfEmpty("")).Select(type => new Robot { Type = type });
            layout.Stations.Add(new Station { Doubled = outfit.Doubled, Robots = { robots } });
        }

        foreach (var (vehicle, shares) in shop.Vehicles.Zip(Shares))
        foreach (var pool in OnRobots(vehicle, shares).GroupBy(robot => (robot[0].Bin.Station, robot[0].Bin.Tool)))
        {
            var robots = layout
                .Stations[pool.Key.Station]
                .Robots.Where(robot => robot.Type == shop.ToolIds[pool.Key.Tool]);
            foreach (var (robot, work) in robots.Zip(pool))
                robot.Tasks.Add(
                    work.OrderBy(share => share.Job)
                        .Select(share => new Assignment
                        {
                            Task = vehicle.Jobs[share.Job].Id,
                            Copies = share.Copies,
                            Vehicle = vehicle.Id,
                        })
                );
        }
        return layout;
    }

    /// <summary>
    /// The work of each busy robot. A pool's copies are dealt out, longest first, to whoever has least.
    /// </summary>
    public static IEnumerable<List<Share>> OnRobots(Vehicle vehicle, List<Share> shares)
    {
        // Two robots of a cell have equal bins, and are told apart by reference.
        foreach (var work in shares.GroupBy<Share, Bin>(share => share.Bin, ReferenceEqualityComparer.Instance))
        {
            var bin = work.Key;
            var robots = Enumerable.Range(0, bin.Robots).Select(_ => new List<Share>()).ToArray();
            var loads = new long[bin.Robots];
            foreach (var share in work.OrderByDescending(share => bin.TimeOf(vehicle.Jobs[share.Job])))
            {
                var dealt = new int[bin.Robots];
                for (var copy = 0; copy < share.Copies; copy++)
                {
                    var robot = Array.IndexOf(loads, loads.Min());
                    loads[robot] += bin.TimeOf(vehicle.Jobs[share.Job]);
                    dealt[robot]++;
                }
                foreach (var (robot, copies) in dealt.Index().Where(robot => robot.Item > 0))
                    robots[robot].Add(share with { Copies = copies });
            }
            foreach (var robot in robots.Where(robot => robot.Count > 0))
                yield return robot;
        }
    }
}
