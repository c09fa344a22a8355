using EventSourcedLines.Engine.Primitives;

namespace EventSourcedLines.Engine.BodyShop.Compiled;

/// <summary>
/// A design in whole numbers: times in ticks, and money in the largest unit that divides every price.
/// </summary>
internal sealed class Shop
{
    /// <summary>The price of a tool on a kind of station that cannot have it.</summary>
    private const long NotOffered = -1;

    /// <summary>Search opens no more stations than this, so that costs sum within a long.</summary>
    public const int LongestLine = 2001;

    private const long MillionthsPerMoney = 1_000_000;

    private readonly long _moneyUnit;
    private readonly long[] _platformRobotPrices;
    private readonly long[] _transporterPrices;

    public Shop(Design design)
    {
        var given = design.BodyShop;
        Design = design;
        Cycle = Ticks.CycleOf(design)!.Value;
        HandlingTime = Ticks.FromSeconds(given.HandlingTime);
        TrackTime = Ticks.FromSeconds(given.TrackTime);
        RobotsPerStation = given.MostRobots();
        PerRobot = given.CapacityRule == CapacityRule.PerRobot;
        Doublings = given.ForbidsDoubling() ? [false] : [false, true];
        ToolIds = [.. given.Tools.Select(tool => tool.Id)];

        _moneyUnit = Math.Max(
            1,
            given
                .Tools.SelectMany(tool => new[] { tool.PlatformRobotPrice, tool.TransporterPrice })
                .Concat([given.PlatformPrice, given.TrackPrice, given.TransporterPrice])
                .Select(Millionths)
                .Aggregate(Divisors.GreatestCommon)
        );
        PlatformPrice = Units(given.PlatformPrice);
        TrackPrice = Units(given.TrackPrice);
        BarePrice = Units(given.TransporterPrice);
        _platformRobotPrices =
        [
            .. given.Tools.Select(tool => tool.HasPlatformRobotPrice ? Units(tool.PlatformRobotPrice) : NotOffered),
        ];
        _transporterPrices =
        [
            .. given.Tools.Select(tool => tool.HasTransporterPrice ? Units(tool.TransporterPrice) : NotOffered),
        ];

        Existing = WithTracks([
            .. given.ExistingLine.Select(
                (station, index) =>
                    new Outfit(
                        index % 2 == 1,
                        station.Doubled,
                        false,
                        [.. ToolIds.Select(id => station.Tools.Count(tool => tool == id))]
                    )
            ),
        ]);
        Vehicles = [.. given.Vehicles.DefaultIfEmpty("").Select(id => new Vehicle(this, id))];
        StationLimit = design.HasMaxStations ? (design.MaxStations - 1) / 2 * 2 + 1 : int.MaxValue;
        if (IsFixed)
            StationLimit = Math.Min(StationLimit, Existing.Length);
    }

    public Design Design { get; }
    public long Cycle { get; }
    public long HandlingTime { get; }
    public long TrackTime { get; }
    public int RobotsPerStation { get; }
    public bool PerRobot { get; }
    public bool IsFixed => Design.BodyShop.FixedLine;
    public string[] ToolIds { get; }
    public long PlatformPrice { get; }
    public long TrackPrice { get; }
    public long BarePrice { get; }
    public Outfit[] Existing { get; }
    public Vehicle[] Vehicles { get; }

    /// <summary>Single, and doubled too where that is allowed.</summary>
    public bool[] Doublings { get; }

    /// <summary>The design's limit as an odd number, or the greatest int.</summary>
    public int StationLimit { get; }

    /// <summary>The same line, with a track on just those transporters that need one.</summary>
    public static Outfit[] WithTracks(Outfit[] line) =>
        [
            .. line.Select(
                (outfit, index) =>
                    outfit with
                    {
                        Track =
                            outfit is { Platform: false, Doubled: false }
                            && (
                                index > 0 && line[index - 1].Doubled
                                || index + 1 < line.Length && line[index + 1].Doubled
                            ),
                    }
            ),
        ];

    // The unit is divided first, since a bound on a line that cannot exist may be near the greatest long.
    public double Money(long units) => (double)(units * ((decimal)_moneyUnit / MillionthsPerMoney));

    public long Units(double money) => Millionths(money) / _moneyUnit;

    public long RobotPrice(bool platform, int tool) => (platform ? _platformRobotPrices : _transporterPrices)[tool];

    public IEnumerable<int> ToolsFor(bool platform) =>
        Enumerable.Range(0, ToolIds.Length).Where(tool => RobotPrice(platform, tool) != NotOffered);

    /// <summary>Each kind of station without a track, with each tool that it may hold.</summary>
    public IEnumerable<(Outfit Station, int Tool)> Workplaces() =>
        from doubled in Doublings
        from station in new[] { Bare(platform: false, doubled), Bare(platform: true, doubled) }
        from tool in ToolsFor(station.Platform)
        select (station, tool);

    /// <summary>
    /// Ticks that each robot has for one product. Below zero, the station cannot keep pace even when idle.
    /// </summary>
    public long WorkingTime(Outfit outfit) => outfit.Cells * Cycle - HandlingTime - (outfit.Track ? TrackTime : 0);

    public Outfit Bare(bool platform, bool doubled) => new(platform, doubled, false, new int[ToolIds.Length]);

    /// <summary>The shapes that a station may take and still keep pace, each with just the robots in place.</summary>
    public IEnumerable<Outfit> ShapesAt(int station)
    {
        var platform = station % 2 == 1;
        var existing = Existing.ElementAtOrDefault(station) ?? Bare(platform, doubled: false);
        Outfit[] shapes =
            IsFixed ? [existing]
            : Doublings.Length == 1 ? [existing]
            : platform ? [existing with { Doubled = false }, existing with { Doubled = true }]
            :
            [
                existing with
                {
                    Doubled = false,
                    Track = false,
                },
                existing with
                {
                    Doubled = false,
                    Track = true,
                },
                existing with
                {
                    Doubled = true,
                    Track = false,
                },
            ];
        return shapes.Where(shape => shape.Cells >= existing.Cells && WorkingTime(shape) >= 0);
    }

    /// <summary>How many more robots with a tool one cell may get.</summary>
    public int RoomIn(Outfit outfit) => IsFixed ? 0 : (outfit.Platform ? RobotsPerStation : 1) - outfit.Robots.Sum();

    public long FullPrice(Outfit outfit) => outfit.Cells * CellPrice(outfit) + (outfit.Track ? TrackPrice : 0);

    public long CostOf(IEnumerable<Outfit> line) => line.Select((outfit, index) => CostAt(index, outfit)).Sum();

    /// <summary>The new spending on an outfit that keeps what is in place at this station.</summary>
    public long CostAt(int station, Outfit outfit)
    {
        if (station >= Existing.Length)
            return FullPrice(outfit);
        var existing = Existing[station];
        return existing.Cells * Math.Max(0, CellPrice(outfit) - CellPrice(existing))
            + (outfit.Cells - existing.Cells) * CellPrice(outfit)
            + (outfit.Track && !existing.Track ? TrackPrice : 0);
    }

    private static long Millionths(double money) => (long)Math.Round(money * MillionthsPerMoney);

    private long CellPrice(Outfit outfit)
    {
        var robots = outfit.Robots.Select((count, tool) => count * RobotPrice(outfit.Platform, tool)).Sum();
        return outfit.Platform ? PlatformPrice + robots
            : outfit.Robots.Contains(1) ? robots
            : BarePrice;
    }
}
