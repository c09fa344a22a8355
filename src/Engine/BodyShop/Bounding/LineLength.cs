using EventSourcedLines.Engine.BodyShop.Compiled;
using EventSourcedLines.Engine.BodyShop.Solving;

namespace EventSourcedLines.Engine.BodyShop.Bounding;

/// <summary>How long a line can be and still matter, so that a proof needs no station limit from the planner.</summary>
internal sealed class LineLength
{
    /// <summary>
    /// A longer run of idle stations can be replaced, at no more cost, by one of its transporters, one empty platform
    /// or both. Only lines without such runs matter, and each busy station does at least one copy.
    /// </summary>
    private const int MostIdleInARow = 2;

    private readonly Shop _shop;
    private readonly long _cheapestTransporter;
    private readonly long _cheapestTool;
    private readonly double _costBesidesPairs;

    public LineLength(Shop shop)
    {
        _shop = shop;
        _cheapestTransporter = shop.ToolsFor(platform: false)
            .Select(tool => shop.RobotPrice(false, tool))
            .Append(shop.BarePrice)
            .Min();
        PairPrice = shop.PlatformPrice + _cheapestTransporter;
        _cheapestTool = shop.ToolsFor(platform: false)
            .Select(tool => shop.RobotPrice(false, tool) - _cheapestTransporter)
            .Concat(shop.ToolsFor(platform: true).Select(tool => shop.RobotPrice(true, tool)))
            .DefaultIfEmpty()
            .Min();
        var work = shop.Vehicles.Max(vehicle => vehicle.Jobs.Sum(job => job.Copies * LeastPriceOfCopy(job)));
        _costBesidesPairs = (1 - 1e-9) * (_cheapestTransporter + work) - shop.Existing.Sum(shop.FullPrice);
        var useful =
            shop.Existing.Length + (MostIdleInARow + 1) * shop.Vehicles.Sum(vehicle => (long)vehicle.Copies) + 1;
        Safe = (int)Math.Min(shop.StationLimit, useful | 1);
    }

    /// <summary>The least that one more platform and transporter cost.</summary>
    public long PairPrice { get; }

    /// <summary>If any line exists, a cheapest one has at most this many stations.</summary>
    public int Safe { get; }

    /// <summary>The stations that the work of the busiest vehicle needs if every robot is busy all the time.</summary>
    public static double Shortest(Shop shop)
    {
        var working = shop.WorkingTime(shop.Bare(platform: true, shop.Doublings[^1]));
        var work = shop.Vehicles.Max(vehicle =>
            vehicle
                .Jobs.Where(job => job.Shortest != Job.Never)
                .Sum(job => (double)job.Copies * job.PlatformTimes.Concat(job.TransporterTimes).Min())
        );
        return working > 0 ? Math.Floor(2 * work / working / (shop.RobotsPerStation + 1)) : 0;
    }

    /// <summary>No line that matters and has at least this many stations costs less.</summary>
    public long LeastCost(int stations)
    {
        var added = Math.Max(0, stations - Math.Max(1, _shop.Existing.Length)) / 2;
        var busy = Math.Max(0, stations - _shop.Existing.Length + MostIdleInARow - 1) / (MostIdleInARow + 1);
        var least = Math.Max(
            (double)added * PairPrice + (double)busy * _cheapestTool,
            (double)(stations / 2) * PairPrice + _costBesidesPairs
        );
        return (long)Math.Min(least * (1 - 1e-12) + 1e-3, ShopIncumbent.Beyond / 2);
    }

    /// <summary>Whether the start of a line, with this station more, still matters.</summary>
    public bool Matters(Outfit[] start, Outfit next) =>
        start.Length < _shop.Existing.Length + MostIdleInARow
        || start[^MostIdleInARow..].Append(next).Any(outfit => outfit.Robots.Sum() > 0);

    /// <summary>
    /// The most stations of a line that matters and costs less than this, or more than search can open.
    /// </summary>
    public int CheaperThan(long cost)
    {
        var stations = Math.Max(1, _shop.Existing.Length);
        while (stations < Safe && stations <= Shop.LongestLine && LeastCost(stations + 2) < cost)
            stations += 2;
        return stations;
    }

    /// <summary>
    /// The copy's share of the price of the robot that does it most cheaply, beyond a bare station's price.
    /// </summary>
    private double LeastPriceOfCopy(Job job) =>
        _shop
            .Workplaces()
            .Where(place => job.TimeOn(place.Station, place.Tool) != Job.Never && _shop.WorkingTime(place.Station) > 0)
            .Select(place =>
                (double)Surcharge(place.Station, place.Tool)
                * job.TimeOn(place.Station, place.Tool)
                / _shop.WorkingTime(place.Station)
            )
            .DefaultIfEmpty()
            .Min();

    private long Surcharge(Outfit station, int tool) =>
        station.Cells * _shop.RobotPrice(station.Platform, tool) - (station.Platform ? 0 : _cheapestTransporter);
}
