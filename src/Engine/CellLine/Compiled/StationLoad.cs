namespace EventSourcedLines.Engine.CellLine.Compiled;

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
