namespace EventSourcedLines.Engine.CellLine.Problem;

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

/// <summary>What a station's tasks ask of its equipment.</summary>
/// <param name="FixedTime">Positioning and overlap.</param>
/// <param name="SharedTime">The work, for two robots.</param>
/// <param name="Weight">Of the product as it leaves.</param>
internal readonly record struct StationLoad(
    int Type,
    long FixedTime,
    long SharedTime,
    bool HasParts,
    long WorkerLoading,
    long RobotLoading,
    long Weight
)
{
    public StationLoad With(Part part) =>
        this with
        {
            HasParts = true,
            WorkerLoading = WorkerLoading + part.WorkerTime,
            RobotLoading = RobotLoading + part.RobotTime,
            Weight = Weight + part.Weight,
        };

    public long LoadingTime(Kit kit) =>
        !HasParts ? 0
        : kit.Loader == Handler.Worker ? WorkerLoading
        : kit.Loader == Handler.Robot ? RobotLoading
        : Part.Never;

    public long ProcessingTime(Kit kit) => FixedTime + (kit.TwoRobots ? SharedTime : 2 * SharedTime);
}
