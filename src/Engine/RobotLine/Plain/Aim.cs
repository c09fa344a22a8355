namespace EventSourcedLines.Engine.RobotLine.Plain;

/// <summary>Which of cycle and stations is fixed, and the worst value of the other that is still sought.</summary>
internal readonly record struct Aim(long? Cycle, int Stations, long WorstAllowed)
{
    public static Aim FewestStations(long cycle, int mostStations) => new(cycle, 0, mostStations);

    public static Aim ShortestCycle(int stations, long longestCycle) => new(null, stations, longestCycle);
}
