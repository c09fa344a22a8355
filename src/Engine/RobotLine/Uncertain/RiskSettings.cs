namespace EventSourcedLines.Engine.RobotLine.Uncertain;

/// <summary>Reads a design's risk settings with their defaults.</summary>
internal static class RiskSettings
{
    public const string LimitPath = "robot_line.risk.limit";

    /// <summary>Smaller chances drown in the rounding of long sums. Zero is exact, and so allowed.</summary>
    private const double SmallestLimit = 1e-6;

    public static bool HasUncertainTimes(this Design design) => design.Tasks.Any(task => task.Distribution is not null);

    /// <summary>Null when the line is balanced on mean times.</summary>
    public static double? RiskLimit(this Design design) =>
        design.RobotLine?.Risk is { HasLimit: true } risk ? risk.Limit : null;

    public static RiskScope RiskScope(this Design design) =>
        design.RobotLine?.Risk is { Scope: not Contracts.RiskScope.Unspecified } risk
            ? risk.Scope
            : Contracts.RiskScope.Station;

    /// <summary>Whether the distribution says where it lies, so that the task needs no time.</summary>
    public static bool HoldsOwnTimes(this TimeDistribution? distribution) =>
        distribution?.KindCase
            is TimeDistribution.KindOneofCase.Mixture
                or TimeDistribution.KindOneofCase.Histogram
                or TimeDistribution.KindOneofCase.Samples
                or TimeDistribution.KindOneofCase.Measured;

    /// <summary>Why this is no risk limit, or null when it is one.</summary>
    public static string? LimitFault(double limit) =>
        limit is 0 or (>= SmallestLimit and < 1)
            ? null
            : $"The risk limit is {Wording.Number(limit)}; it is a chance, such as 0.05 for 5%, "
                + $"and must be 0, or from {SmallestLimit:0.######} to below 1.";

    public static string Percent(double chance) =>
        $"{Wording.Number(double.Parse($"{100 * chance:G4}", System.Globalization.CultureInfo.InvariantCulture))}%";
}
