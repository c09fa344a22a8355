namespace EventSourcedLines.Engine.RobotLine;

/// <summary>How large a robot line may be. Within these limits no sum of times or prices overflows.</summary>
public static class RobotLineLimits
{
    public const int MostTypes = 1000;
    public const int MostVariants = 100;
    public const int MostRobotsPerStation = 100;

    /// <summary>Tasks times robot types times variants.</summary>
    public const int MostTimes = 5_000_000;
    public const double LowestPrice = 0.001;
    public const double HighestPrice = 1e10;
    public const double SmallestShare = 1e-6;
    public const double LargestShare = 1e9;
}
