using EventSourcedLines.Engine.BodyShop.Compiled;

namespace EventSourcedLines.Engine.BodyShop.Bounding.Fluid;

/// <summary>A gap between stations, named by the platform beside it, which decides about tracks.</summary>
internal enum Gap
{
    /// <summary>Also the start of the line.</summary>
    AfterSingle,
    AfterDoubled,

    /// <summary>Also the end of the line.</summary>
    BeforeSingle,
    BeforeDoubled,
}

/// <summary>One way to equip the station behind a gap.</summary>
internal sealed record Choice(Outfit Outfit, long Cost, Amounts Capacity, Gap Next);

/// <summary>Every way to equip each station.</summary>
internal sealed class Menu(Shop shop, Lanes lanes)
{
    public const int Gaps = 4;
    private const int MostMixes = 2000;

    private readonly Choice[]?[] _all = new Choice[(shop.Existing.Length + 1) * Gaps][];
    private readonly Choice[]?[] _efficient = new Choice[(shop.Existing.Length + 1) * Gaps][];

    /// <summary>Whether the mixes of tools on a platform are few enough to be listed.</summary>
    public static bool CanList(Shop shop) =>
        shop.IsFixed
        || MathNet.Numerics.Combinatorics.CombinationsWithRepetition(
            shop.ToolsFor(true).Count() + 1,
            shop.RobotsPerStation
        ) <= MostMixes;

    /// <summary>Equal for places whose choices, and all later ones, are the same.</summary>
    public int SlotOf(int station, Gap gap) => Math.Min(station, shop.Existing.Length) * Gaps + (int)gap;

    public Choice[] All(int station, Gap gap) =>
        _all[SlotOf(station, gap)] ??= [.. List(station, gap).OrderBy(one => one.Cost)];

    /// <summary>The choices that no other beats in both cost and fluid capacity, cheapest first.</summary>
    public Choice[] Efficient(int station, Gap gap) => _efficient[SlotOf(station, gap)] ??= Unbeaten(All(station, gap));

    /// <summary>The efficient choices for a station beyond the existing line.</summary>
    public Choice[] New(Gap gap) => Efficient(2 * shop.Existing.Length + (gap >= Gap.BeforeSingle ? 1 : 0), gap);

    private static Choice[] Unbeaten(Choice[] choices)
    {
        var kept = new List<Choice>();
        foreach (var choice in choices.OrderBy(one => (one.Cost, -one.Capacity.Main, -one.Capacity.Side)))
            if (!kept.Any(other => other.Next == choice.Next && choice.Capacity.Less(other.Capacity) == default))
                kept.Add(choice);
        return [.. kept];
    }

    private IEnumerable<Choice> List(int station, Gap gap) =>
        from shape in shop.ShapesAt(station)
        from next in Following(shape, gap)
        from outfit in Mixes(shape, firstTool: 0)
        select new Choice(outfit, shop.CostAt(station, outfit), lanes.CapacityOf(outfit), next);

    private IEnumerable<Gap> Following(Outfit shape, Gap gap)
    {
        if (shape.Platform)
            return shape.Doubled == (gap == Gap.BeforeDoubled)
                ? [shape.Doubled ? Gap.AfterDoubled : Gap.AfterSingle]
                : [];
        return shop
            .Doublings.Where(nextDoubled => shape.Doubled || shape.Track == (nextDoubled || gap == Gap.AfterDoubled))
            .Select(nextDoubled => nextDoubled ? Gap.BeforeDoubled : Gap.BeforeSingle);
    }

    private IEnumerable<Outfit> Mixes(Outfit outfit, int firstTool) =>
        shop.ToolsFor(outfit.Platform)
            .Where(tool => tool >= firstTool && shop.RoomIn(outfit) > 0)
            .SelectMany(tool => Mixes(outfit.WithRobot(tool), tool))
            .Prepend(outfit);
}
