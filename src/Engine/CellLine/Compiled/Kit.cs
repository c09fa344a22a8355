namespace EventSourcedLines.Engine.CellLine.Compiled;

/// <summary>One way to equip a station.</summary>
/// <param name="Loader">Unspecified when nobody loads.</param>
/// <param name="Lifts">The heaviest product that it can pass on, in milligrams.</param>
/// <param name="Price">What one such station adds to the objectives when no critical task has ended before it.</param>
internal sealed record Kit(
    int Cells,
    bool TwoRobots,
    bool Turntable,
    Handler Loader,
    Handler Transfer,
    long Lifts,
    Totals Price
)
{
    /// <summary>Each critical task that has ended is one more station from the end of the line.</summary>
    public Totals PriceAfter(int criticalTasks) => Price with { Deviation = 1 + criticalTasks };
}
