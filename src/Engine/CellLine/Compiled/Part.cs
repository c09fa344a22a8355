namespace EventSourcedLines.Engine.CellLine.Compiled;

/// <summary>A part as search sees it. Weights are in milligrams.</summary>
internal sealed record Part(string Id, long Weight, long WorkerTime, long RobotTime)
{
    /// <summary>Longer than any cycle, and short enough to add up over all parts.</summary>
    public const long Never = 1L << 50;

    /// <summary>The process type of the station that loads it, or -1 if that depends on the layout.</summary>
    public int Type { get; set; } = -1;

    public long LeastTime => Math.Min(WorkerTime, RobotTime);

    public long TimeFor(Handler loader) =>
        loader == Handler.Worker ? WorkerTime
        : loader == Handler.Robot ? RobotTime
        : Never;
}
