namespace EventSourcedLines.Engine;

/// <summary>Time as whole microseconds, so that sums are exact and 0.1 + 0.2 fits a cycle of 0.3.</summary>
public static class Ticks
{
    public const long PerSecond = 1_000_000;

    /// <summary>The longest time accepted. The most tasks allowed, each this long, still sum within a long.</summary>
    public const double MaxSeconds = 10_000_000;

    public static long FromSeconds(double seconds) => (long)Math.Round(seconds * PerSecond);

    public static double ToSeconds(long ticks) => (double)ticks / PerSecond;

    /// <summary>The design's cycle time, or null when it has no pace.</summary>
    public static long? CycleOf(Design design) =>
        design.PaceCase switch
        {
            Design.PaceOneofCase.CycleTime => FromSeconds(design.CycleTime),
            // Rounded down: a longer cycle would miss the demand.
            Design.PaceOneofCase.Demand => (long)
                decimal.Floor((decimal)design.Demand.WorkingTime * PerSecond / (decimal)design.Demand.Units),
            _ => null,
        };
}
