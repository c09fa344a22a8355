using EventSourcedLines.Engine.Primitives;

namespace EventSourcedLines.Engine.RobotLine;

/// <summary>Reads a robot line's settings with their defaults.</summary>
internal static class RobotLineSettings
{
    /// <summary>A design that names no line model is a robot line with no settings.</summary>
    public static RobotLineParameters RobotSettings(this Design design) => design.RobotLine ?? new();

    public static int? StationLimit(this Design design) => design.HasMaxStations ? design.MaxStations : null;

    public static int MostRobots(this RobotLineParameters line) => line.HasRobotsPerStation ? line.RobotsPerStation : 1;

    /// <summary>The most robots of this type on the line, or null when there is no limit.</summary>
    public static int? SupplyOf(this RobotLineParameters line, RobotType type) =>
        type.HasSupply ? type.Supply
        : line.RobotSupply == RobotSupply.Once ? 1
        : null;

    public static bool HasPrices(this RobotLineParameters line) =>
        line.StationPrice > 0 || line.RobotTypes.Any(type => type.Price > 0);

    public static bool AveragesVariants(this RobotLineParameters line) =>
        line is { VariantRule: VariantRule.WeightedMean, Variants.Count: > 0 };

    /// <summary>
    /// The variants' shares as the smallest whole numbers in the same proportions. One must be above zero.
    /// </summary>
    public static long[] VariantWeights(this RobotLineParameters line)
    {
        var millionths = line.Variants.Select(variant => (long)Math.Round(variant.Share * 1e6)).ToArray();
        var divisor = millionths.Aggregate(Divisors.GreatestCommon);
        return Array.ConvertAll(millionths, share => share / divisor);
    }

    /// <summary>Seconds that the task takes, or null when the type cannot do it. Either id may be empty.</summary>
    public static double? SecondsOn(this LineTask task, string type, string variant)
    {
        var seconds = task.Time;
        if (task.Times.Count > 0 && !task.Times.TryGetValue(type, out seconds))
            return null;
        if (task.Variants.Count == 0 || !task.Variants.TryGetValue(variant, out var own))
            return seconds;
        return own.Times.TryGetValue(type, out var onType) ? onType
            : own.HasTime ? own.Time
            : seconds;
    }

    public static RobotLineFeatures RobotFeatures(this Design design)
    {
        var line = design.RobotSettings();
        return If(line.RobotTypes.Count > 0, RobotLineFeatures.Types)
            | If(line.MostRobots() > 1, RobotLineFeatures.SeveralRobots)
            | If(line.HandlingTime > 0, RobotLineFeatures.Handling)
            | If(line.Together.Count > 0, RobotLineFeatures.Together)
            | If(line.Apart.Count > 0, RobotLineFeatures.Apart)
            | If(
                design.Tasks.Any(task => task.HasPinnedStation || task.AllowedStations.Count > 0),
                RobotLineFeatures.AllowedStations
            )
            | If(line.Variants.Count > 0, RobotLineFeatures.Variants);

        static RobotLineFeatures If(bool isUsed, RobotLineFeatures feature) => isUsed ? feature : default;
    }
}
