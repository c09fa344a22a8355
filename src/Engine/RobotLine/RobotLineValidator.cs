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
        if (SizeFaults(design, line) is [var tooLarge, ..])
            return [tooLarge];

        var tasks = design.Tasks.Select(task => task.Id).ToHashSet();
        List<Fault> faults =
        [
            .. StationFaults(line)
                .Concat(
                    FieldFaults.Ids("robot_line.robot_types", line.RobotTypes.Select(type => type.Id), "robot type")
                )
                .Concat(TypeFaults(line))
                .Concat(FieldFaults.Ids("robot_line.variants", line.Variants.Select(variant => variant.Id), "variant"))
                .Concat(VariantFaults(line))
                .Concat(GroupFaults("together", line.Together, tasks))
                .Concat(GroupFaults("apart", line.Apart, tasks))
                .Concat(new RobotTaskValidator(line).Validate(design))
                .Take(BadInputException.MostFaults),
        ];
        return faults.Count > 0 ? faults : MeanFaults(design);
    }

    private static Fault[] SizeFaults(Design design, RobotLineParameters line)
    {
        var (types, variants) = (line.RobotTypes.Count, line.Variants.Count);
        var times = (double)design.Tasks.Count * Math.Max(1, types) * Math.Max(1, variants);
        return
        [
            .. FieldFaults.Count("robot_line.robot_types", types, "robot types", RobotLineLimits.MostTypes),
            .. FieldFaults.Count("robot_line.variants", variants, "variants", RobotLineLimits.MostVariants),
            .. FieldFaults.Count(
                "tasks",
                times,
                "times, counting each task on each robot type and variant",
                RobotLineLimits.MostTimes
            ),
        ];
    }

    private static IEnumerable<Fault> StationFaults(RobotLineParameters line) =>
        [
            .. FieldFaults.Range(
                "robot_line.robots_per_station",
                "The number of robots a station",
                line.MostRobots(),
                1,
                RobotLineLimits.MostRobotsPerStation
            ),
            .. FieldFaults.Duration("robot_line.handling_time", "The handling time", line.HandlingTime),
            .. Price("robot_line.station_price", "a station", line.StationPrice),
        ];

    private static IEnumerable<Fault> TypeFaults(RobotLineParameters line)
    {
        if (line is { RobotSupply: RobotSupply.Once, RobotTypes.Count: 0 })
            yield return new Fault(
                "robot_line.robot_supply",
                "Each robot type is to be used once, but the design has no robot types."
            );
        foreach (var (index, type) in line.RobotTypes.Index())
        {
            var path = $"robot_line.robot_types[{index}]";
            if (Price($"{path}.price", $"robot type {type.Id}", type.Price) is [var price])
                yield return price;
            if (type.Supply < 0)
                yield return new Fault(
                    $"{path}.supply",
                    $"The supply of robot type {type.Id} is {type.Supply}; it cannot be negative."
                );
        }
    }

    private static IEnumerable<Fault> VariantFaults(RobotLineParameters line)
    {
        foreach (var (index, variant) in line.Variants.Index())
            if (
                FieldFaults.ZeroOrRange(
                    $"robot_line.variants[{index}].share",
                    $"The share of variant {variant.Id}",
                    variant.Share,
                    RobotLineLimits.SmallestShare,
                    RobotLineLimits.LargestShare
                )
                is [var share]
            )
                yield return share;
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

    /// <summary>
    /// The mean is kept exact by counting in fractions of a tick, and all the work must still sum within a long.
    /// </summary>
    public static IEnumerable<Fault> MeanFaults(Design design)
    {
        var line = design.RobotSettings();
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

    private static Fault[] Price(string field, string item, double price) =>
        FieldFaults.ZeroOrRange(
            field,
            $"The price of {item}",
            price,
            RobotLineLimits.LowestPrice,
            RobotLineLimits.HighestPrice
        );
}
