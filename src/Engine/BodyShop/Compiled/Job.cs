namespace EventSourcedLines.Engine.BodyShop.Compiled;

/// <summary>A task that has copies on one vehicle. Other jobs are named by their place in the vehicle's list.</summary>
internal sealed record Job(
    string Id,
    int Copies,
    bool Geometry,
    bool SingleOnly,
    long[] PlatformTimes,
    long[] TransporterTimes
)
{
    /// <summary>The time with a tool that cannot do the job. It is longer than any working time of any cell.</summary>
    public const long Never = long.MaxValue / 8;

    public int[] Predecessors { get; set; } = [];
    public int[] Successors { get; set; } = [];
    public int[] ApartFrom { get; set; } = [];

    /// <summary>The time of one copy with the quickest tool, as a measure of its work.</summary>
    public long Shortest { get; } =
        PlatformTimes.DefaultIfEmpty(Never).Min() is var time and < Never
            ? time
            : TransporterTimes.DefaultIfEmpty(Never).Min();

    /// <summary>Stations that must lie between the end of a predecessor and the start of this job.</summary>
    public int Gap => Geometry ? 1 : 0;

    public long TimeOn(Outfit outfit, int tool) =>
        SingleOnly && outfit.Doubled ? Never : (outfit.Platform ? PlatformTimes : TransporterTimes)[tool];
}
