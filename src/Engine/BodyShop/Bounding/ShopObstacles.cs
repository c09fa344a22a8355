using EventSourcedLines.Engine.BodyShop.Compiled;

namespace EventSourcedLines.Engine.BodyShop.Bounding;

/// <summary>Says in the planner's words why no line exists.</summary>
internal static class ShopObstacles
{
    /// <summary>A cause that is plain without search, or null.</summary>
    public static string? Plain(Shop shop) =>
        HandlingTime(shop)
        ?? ExistingLine(shop)
        ?? shop.Vehicles.Select(vehicle => Undoable(shop, vehicle) ?? LongChain(shop, vehicle))
            .FirstOrDefault(cause => cause is not null);

    /// <summary>The cause when search has shown that no line fits the station limit.</summary>
    /// <param name="longer">The stations of some line that is too long, if one is known.</param>
    public static string TooFewStations(Shop shop, int? longer) =>
        shop.Design.HasMaxStations
            ? $"Too few stations: no line within max_stations, {shop.Design.MaxStations}, can do the work."
                + (longer is null ? "" : $" A line of {longer} stations can.")
            : "No order of stations can do the work with these tools, handling time and track time.";

    public static string FixedLineFails(Shop shop, IEnumerable<Vehicle> vehicles) =>
        string.Join(
            ' ',
            vehicles.Select(vehicle =>
                $"The fixed line cannot build {(vehicle.Id.Length == 0 ? "the vehicle" : $"vehicle {vehicle.Id}")}: "
                + $"{Shortfall(shop, vehicle)}."
            )
        );

    private static string Shortfall(Shop shop, Vehicle vehicle)
    {
        var bins = Bin.Of(shop, shop.Existing, shop.PerRobot);
        var homeless = vehicle.Jobs.Where(job => bins.All(bin => bin.TimeOf(job) == Job.Never)).ToList();
        if (homeless.Count > 0)
            return $"none of its robots can do {Named(homeless)}";
        return "its robots cannot share out the copies within their working time and in the order required";
    }

    private static string? HandlingTime(Shop shop)
    {
        var working = shop.WorkingTime(shop.Bare(platform: true, shop.Doublings[^1]));
        if (working > 0 || (working == 0 && shop.Vehicles.All(vehicle => vehicle.Jobs.All(job => job.Shortest == 0))))
            return null;
        return $"The handling time of {Seconds(shop.HandlingTime)} leaves no time to work in a cycle of {Seconds(shop.Cycle)}"
            + (shop.Doublings[^1] ? ", even on a doubled station." : ", and doubling is forbidden.");
    }

    private static string? ExistingLine(Shop shop)
    {
        if (shop.Existing.Length > shop.StationLimit)
            return $"Too few stations: the existing line has {shop.Existing.Length}, and max_stations is {shop.Design.MaxStations}.";
        foreach (var (station, outfit) in shop.Existing.Index())
            if (!shop.ShapesAt(station).Any())
                return $"The handling time of {Seconds(shop.HandlingTime)}{(outfit.Track ? " and the track time" : "")} "
                    + $"leaves station {station + 1} of the existing line no time to work.";
        return null;
    }

    private static string? Undoable(Shop shop, Vehicle vehicle)
    {
        var toolless = vehicle.Jobs.Where(job => job.Shortest == Job.Never).ToList();
        if (toolless.Count > 0)
            return $"No tool can do {Named(toolless)}{On(vehicle)}."
                + (toolless.Any(job => job.Geometry) ? " Geometry work needs a tool with a platform_robot_price." : "");

        var largest = (
            from place in shop.Workplaces()
            let robots = place.Station.Platform && !shop.PerRobot ? shop.RobotsPerStation : 1
            select new Bin(0, place.Station, place.Tool, robots, robots * shop.WorkingTime(place.Station))
        ).ToList();
        var tooLong = vehicle.Jobs.Where(job => largest.All(bin => bin.TimeOf(job) == Job.Never)).ToList();
        if (tooLong is not [var first, ..])
            return null;
        var doubles = shop.Doublings[^1] && !first.SingleOnly;
        var working = Math.Max(0, shop.WorkingTime(shop.Bare(platform: true, doubles)));
        return $"No station has time for one copy of {Named(tooLong)}{On(vehicle)}. Task {first.Id} takes "
            + $"{Seconds(first.Shortest)}, and the handling time of {Seconds(shop.HandlingTime)} leaves a robot on a "
            + $"{(doubles ? "doubled" : "single")} station {(working > 0 ? Seconds(working) : "no time")} to work.";
    }

    private static string? LongChain(Shop shop, Vehicle vehicle)
    {
        var chains = new Job[vehicle.Jobs.Length][];
        foreach (var (index, job) in vehicle.Jobs.Index())
        {
            var before = job.Predecessors.Select(other => chains[other]).MaxBy(chain => chain.Length) ?? [];
            chains[index] = job.Geometry ? [.. before, job] : before;
        }
        var longest = chains.MaxBy(chain => chain.Length) ?? [];
        var needed = 2 * longest.Length + 1;
        if (needed <= shop.StationLimit)
            return null;
        var limit = shop.IsFixed
            ? $"The fixed line has {shop.Existing.Length}"
            : $"max_stations is {shop.Design.MaxStations}";
        var need = longest.Length == 1 ? "needs a platform" : "follow one another and need a platform each";
        return $"Too few stations: geometry {Named(longest)}{On(vehicle)} {need}, which makes {needed} stations. {limit}.";
    }

    private static string Named(IReadOnlyCollection<Job> jobs) => Wording.Named("task", jobs.Select(job => job.Id));

    private static string On(Vehicle vehicle) => vehicle.Id.Length == 0 ? "" : $" of vehicle {vehicle.Id}";

    private static string Seconds(long ticks) => Wording.Seconds(Ticks.ToSeconds(ticks));
}
