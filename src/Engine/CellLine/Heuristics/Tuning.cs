using EventSourcedLines.Engine.CellLine.Compiled;

namespace EventSourcedLines.Engine.CellLine.Heuristics;

/// <summary>How a beam weighs what it cannot know. No setting suits every line, so the search varies them.</summary>
internal sealed record Tuning
{
    /// <summary>How much more a task counts for having many stations after it.</summary>
    public double Urgency { get; init; } = 0.2;

    /// <summary>What a second of loading counts beside a second of processing.</summary>
    public double Loading { get; init; } = 1;

    /// <summary>The part of a station that is taken to be wasted for each link in a chain of tasks.</summary>
    public double ChainWaste { get; init; } = 0.25;

    /// <summary>The weight of each limited total beside that of the objective.</summary>
    public Totals Pressure { get; init; }

    public Tuning Varied(Random random) =>
        new()
        {
            Urgency = Vary(random, Urgency, 1),
            Loading = Vary(random, Loading, 3),
            ChainWaste = Vary(random, ChainWaste, 1),
            Pressure = new Totals(
                Press(random, Pressure.Stations),
                Press(random, Pressure.Cost),
                Press(random, Pressure.Area),
                Press(random, Pressure.Deviation)
            ),
        };

    private static double Vary(Random random, double value, double most) =>
        Math.Clamp(value + most * (random.NextDouble() - 0.5) * random.NextDouble(), 0, most);

    private static double Press(Random random, double value) =>
        random.Next(4) switch
        {
            0 => 0,
            1 => Math.Pow(10, 3 * random.NextDouble() - 2),
            _ => value,
        };
}
