namespace EventSourcedLines.Engine.BodyShop.Compiled;

/// <summary>
/// Working time that copies are counted against: that of one robot, or of a cell's robots with one tool.
/// </summary>
internal sealed record Bin(int Station, Outfit Outfit, int Tool, int Robots, long Capacity)
{
    public static Bin[] Of(Shop shop, IEnumerable<Outfit> line, bool perRobot) =>
        [.. line.SelectMany((outfit, station) => At(shop, station, outfit, perRobot))];

    public static IEnumerable<Bin> At(Shop shop, int station, Outfit outfit, bool perRobot)
    {
        foreach (var (tool, robots) in outfit.Robots.Index())
        {
            var together = perRobot ? 1 : robots;
            for (var counted = 0; counted < robots; counted += together)
                yield return new Bin(station, outfit, tool, together, together * shop.WorkingTime(outfit));
        }
    }

    /// <summary>The ticks of one copy here, or <see cref="Job.Never"/> when not even one fits.</summary>
    public long TimeOf(Job job) => job.TimeOn(Outfit, Tool) is var time && time <= Capacity ? time : Job.Never;
}

/// <summary>Copies of one job in one bin.</summary>
internal readonly record struct Share(int Job, Bin Bin, int Copies);
