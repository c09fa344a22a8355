namespace EventSourcedLines.Engine.BodyShop.Bounding.Fluid;

/// <summary>Whole levels of one lane. Capacities that cover an amount still cover it when all are rounded up.</summary>
internal readonly record struct Grid(int Unit, int Levels)
{
    private const int CapacitiesTried = 8;

    // Among grids that lose equally little, this prefers the finer.
    private const double LossPerUnit = 1e-3;

    /// <summary>
    /// The grid on which the capacities gain least by rounding. They are usually multiples of one unit.
    /// </summary>
    public static Grid For(int most, IEnumerable<int> capacities, int mostLevels)
    {
        var finest = most / mostLevels + 1;
        var sizes = capacities.Where(size => size > 0).Select(size => Math.Min(size, most)).Distinct().Order().ToList();
        var unit = sizes
            .Take(CapacitiesTried)
            .SelectMany(size =>
                Enumerable.Range(1, size / finest).Select(steps => (int)(size * (1 + 1e-5) / steps) + 1)
            )
            .Append(finest)
            .MinBy(candidate => Loss(candidate) + LossPerUnit * candidate / finest);
        return new Grid(unit, (most + unit - 1) / unit);

        double Loss(int candidate) =>
            sizes.Sum(size => (candidate - 1.0 - (size - 1) % candidate) / Math.Max(1, size))
            / Math.Max(1, sizes.Count);
    }

    public int LevelOf(int amount) => Math.Min(Levels, (amount + Unit - 1) / Unit);
}
