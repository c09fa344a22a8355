using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Engine.RobotLine;

/// <summary>
/// Finds what makes a robot line's settings meaningless. Rules that merely contradict each other are stored, and a run
/// names the conflict.
/// </summary>
internal static class RobotLineValidator
{
    public static IEnumerable<Fault> Validate(Design design)
    {
        var line = design.RobotSettings();
        if (SizeFault(design, line) is { } tooLarge)
            return [tooLarge];

        var tasks = design.Tasks.Select(task => task.Id).ToHashSet();
        List<Fault> faults =
        [
            .. StationFaults(line)
                .Concat(TypeFaults(line))
                .Concat(VariantFaults(line))
                .Concat(GroupFaults("together", line.Together, tasks))
                .Concat(GroupFaults("apart", line.Apart, tasks))
                .Concat(new RobotTaskValidator(line).Validate(design))
                .Take(BadInputException.MostFaults),
        ];
        return faults.Count > 0 ? faults : MeanFaults(design, line);
    }

    private static Fault? SizeFault(Design design, RobotLineParameters line)
    {
        var (types, variants) = (line.RobotTypes.Count, line.Variants.Count);
        var times = (double)design.Tasks.Count * Math.Max(1, types) * Math.Max(1, variants);
        return types > RobotLineLimits.MostTypes
                ? Over("robot_line.robot_types", types, "robot types", RobotLineLimits.MostTypes)
            : variants > RobotLineLimits.MostVariants
                ? Over("robot_line.variants", variants, "variants", RobotLineLimits.MostVariants)
            : times > RobotLineLimits.MostTimes
                ? Over(
                    "tasks",
                    times,
                    "times, counting each task on each robot type and variant",
                    RobotLineLimits.MostTimes
                )
            : null;

        static Fault Over(string field, double count, string things, int limit) =>
            new(field, $"The design has {Wording.Number(count)} {things}; the limit is {limit}.");
    }

    private static IEnumerable<Fault> StationFaults(RobotLineParameters line)
    {
        if (line.MostRobots() is < 1 or > RobotLineLimits.MostRobotsPerStation)
            yield return new Fault(
                "robot_line.robots_per_station",
                $"The number of robots a station is {line.MostRobots()}; it must be from 1 to {RobotLineLimits.MostRobotsPerStation}."
            );
        if (DesignValidator.DurationFault(line.HandlingTime) is { } handling)
            yield return new Fault("robot_line.handling_time", $"The handling time {handling}");
        if (PriceFault(line.StationPrice) is { } price)
            yield return new Fault("robot_line.station_price", $"The price of a station {price}");
    }

    private static IEnumerable<Fault> TypeFaults(RobotLineParameters line)
    {
        if (line is { RobotSupply: RobotSupply.Once, RobotTypes.Count: 0 })
            yield return new Fault(
                "robot_line.robot_supply",
                "Each robot type is to be used once, but the design has no robot types."
            );
        var seen = new HashSet<string>();
        foreach (var (index, type) in line.RobotTypes.Index())
        {
            var path = $"robot_line.robot_types[{index}]";
            if (IdFault(type.Id, "robot type", seen) is { } id)
                yield return new Fault($"{path}.id", id);
            if (PriceFault(type.Price) is { } price)
                yield return new Fault($"{path}.price", $"The price of robot type {type.Id} {price}");
            if (type.Supply < 0)
                yield return new Fault(
                    $"{path}.supply",
                    $"The supply of robot type {type.Id} is {type.Supply}; it cannot be negative."
                );
        }
    }

    private static IEnumerable<Fault> VariantFaults(RobotLineParameters line)
    {
        var seen = new HashSet<string>();
        foreach (var (index, variant) in line.Variants.Index())
        {
            if (IdFault(variant.Id, "variant", seen) is { } id)
                yield return new Fault($"robot_line.variants[{index}].id", id);
            if (variant.Share is not (0 or (>= 1e-6 and <= RobotLineLimits.LargestShare)))
                yield return new Fault(
                    $"robot_line.variants[{index}].share",
                    $"The share of variant {variant.Id} is {Wording.Number(variant.Share)}; "
                        + $"it must be 0, or from a millionth to {Wording.Number(RobotLineLimits.LargestShare)}."
                );
        }
        if (line.AveragesVariants() && line.Variants.All(variant => variant.Share == 0))
            yield return new Fault("robot_line.variants", "The weighted mean needs a variant with a share above zero.");
    }

    private static IEnumerable<Fault> GroupFaults(string rule, IEnumerable<TaskGroup> groups, HashSet<string> tasks)
    {
        foreach (var (index, group) in groups.Index())
        {
            var path = $"robot_line.{rule}[{index}].tasks";
            if (group.Tasks.Count < 2)
                yield return new Fault(
                    path,
                    $"The group has {Wording.Count(group.Tasks.Count, "task")}; it needs two."
                );
            var seen = new HashSet<string>();
            foreach (var (place, id) in group.Tasks.Index())
                if (!tasks.Contains(id))
                    yield return new Fault($"{path}[{place}]", $"The group names task {id}, which does not exist.");
                else if (!seen.Add(id))
                    yield return new Fault($"{path}[{place}]", $"The group names task {id} twice.");
        }
    }

    // The mean is kept exact by counting in fractions of a tick, and all the work must still sum within a long.
    private static IEnumerable<Fault> MeanFaults(Design design, RobotLineParameters line)
    {
        if (!line.AveragesVariants())
            yield break;
        var seconds = design.Tasks.Sum(task =>
            task.Variants.Values.SelectMany(own => own.Times.Values.Append(own.Time))
                .Concat(task.Times.Values)
                .Append(task.Time)
                .Max()
        );
        if (seconds * Ticks.PerSecond * line.VariantWeights().Sum() > 1e18)
            yield return new Fault(
                "robot_line.variants",
                "The shares have too many digits for an exact mean of this much work. Round them."
            );
    }

    private static string? IdFault(string id, string thing, HashSet<string> seen) =>
        string.IsNullOrWhiteSpace(id) ? $"The {thing} has no id."
        : id.Length > DesignValidator.LongestId ? $"The id is longer than {DesignValidator.LongestId} characters."
        : !seen.Add(id) ? $"The id {id} is used by more than one {thing}."
        : null;

    private static string? PriceFault(double price) =>
        price is 0 or (>= 0.001 and <= RobotLineLimits.HighestPrice)
            ? null
            : $"is {Wording.Number(price)}; it must be 0, or from 0.001 to {Wording.Number(RobotLineLimits.HighestPrice)}.";
}
