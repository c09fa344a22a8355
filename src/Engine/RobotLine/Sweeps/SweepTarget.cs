namespace EventSourcedLines.Engine.RobotLine.Sweeps;

/// <summary>Which of cycle and stations is fixed, and the worst value of the other that is still sought.</summary>
internal readonly record struct SweepTarget(long? Cycle, int Stations, long WorstAllowed)
{
    public static SweepTarget FewestStations(long cycle, int mostStations) => new(cycle, 0, mostStations);

    public static SweepTarget ShortestCycle(int stations, long longestCycle) => new(null, stations, longestCycle);
}
