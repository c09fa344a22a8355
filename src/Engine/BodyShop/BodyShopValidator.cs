using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Engine.BodyShop;

/// <summary>Finds the faults of a body shop's parameters and tasks. Work that cannot be done is no fault: a solve names it.</summary>
internal static class BodyShopValidator
{
    public const int MostTasks = 1000;
    public const int MostCopies = 10_000;
    public const int MostTools = 16;
    public const int MostVehicles = 16;
    public const int MostRobotsPerStation = 12;
    public const int MostExistingStations = 199;
    public const double HighestPrice = 1e8;
    private const double LeastFactor = 0.01;
    private const double GreatestFactor = 100;

    public static IEnumerable<Fault> Validate(Design design)
    {
        var shop = design.BodyShop;
        List<Fault> sizes =
        [
            .. Size("tasks", design.Tasks.Count, MostTasks, "task"),
            .. Size("body_shop.tools", shop.Tools.Count, MostTools, "tool"),
            .. Size("body_shop.vehicles", shop.Vehicles.Count, MostVehicles, "vehicle"),
            .. Size("body_shop.existing_line", shop.ExistingLine.Count, MostExistingStations, "existing station"),
        ];
        if (sizes.Count > 0)
            return sizes;
        var taskIds = design.Tasks.Select(task => task.Id).ToHashSet();
        return
        [
            .. ParameterFaults(shop),
            .. IdFaults(shop.Tools.Select(tool => tool.Id), "tool", index => $"body_shop.tools[{index}].id"),
            .. IdFaults(shop.Vehicles, "vehicle", index => $"body_shop.vehicles[{index}]"),
            .. shop.Tools.SelectMany(ToolFaults),
            .. ExistingLineFaults(shop),
            .. design.Tasks.SelectMany((task, index) => TaskFaults(shop, task, $"tasks[{index}]", taskIds)),
        ];
    }

    private static IEnumerable<Fault> ParameterFaults(BodyShopParameters shop) =>
        [
            .. Duration("body_shop.handling_time", shop.HandlingTime, "The handling time"),
            .. Duration("body_shop.track_time", shop.TrackTime, "The track time"),
            .. Price("body_shop.platform_price", shop.PlatformPrice),
            .. Price("body_shop.track_price", shop.TrackPrice),
            .. Price("body_shop.transporter_price", shop.TransporterPrice),
            .. shop.HasTransporterSlowdown
                ? Factor("body_shop.transporter_slowdown", shop.TransporterSlowdown, "The transporter slowdown")
                : [],
            .. shop.HasRobotsPerStation
                ? Within(
                    "body_shop.robots_per_station",
                    shop.RobotsPerStation,
                    1,
                    MostRobotsPerStation,
                    "The number of robots"
                )
                : [],
        ];

    private static IEnumerable<Fault> ToolFaults(BodyShopTool tool, int index)
    {
        var field = $"body_shop.tools[{index}]";
        if (!tool.HasPlatformRobotPrice && !tool.HasTransporterPrice)
            return [new Fault(field, $"Tool {tool.Id} needs a platform_robot_price, a transporter_price or both.")];
        return
        [
            .. Price($"{field}.platform_robot_price", tool.PlatformRobotPrice),
            .. Price($"{field}.transporter_price", tool.TransporterPrice),
            .. tool.HasTimeFactor
                ? Factor($"{field}.time_factor", tool.TimeFactor, $"The time factor of tool {tool.Id}")
                : [],
        ];
    }

    private static IEnumerable<Fault> ExistingLineFaults(BodyShopParameters shop)
    {
        const string Field = "body_shop.existing_line";
        var line = shop.ExistingLine;
        if (shop.FixedLine && line.Count == 0)
            yield return new Fault("body_shop.fixed_line", "A fixed line needs its stations, in existing_line.");
        if (line.Count > 0 && line.Count % 2 == 0)
            yield return new Fault(
                Field,
                $"The existing line has {line.Count} stations; a line starts and ends with a transporter, so the number is odd."
            );
        foreach (var (index, station) in line.Index())
        {
            var isPlatform = index % 2 == 1;
            var name = $"Station {index + 1} is a {(isPlatform ? "platform" : "transporter")}";
            var most = isPlatform && shop.HasRobotsPerStation ? shop.RobotsPerStation : 1;
            if (station.Tools.Count > most)
                yield return new Fault(
                    $"{Field}[{index}].tools",
                    $"{name} with {Wording.Count(station.Tools.Count, "tool")}; it may have {most}."
                );
            if (station.Doubled && shop is { HasAllowDoubling: true, AllowDoubling: false })
                yield return new Fault(
                    $"{Field}[{index}].doubled",
                    $"{name} with two cells, but allow_doubling is false."
                );
            foreach (var id in station.Tools.Distinct())
            {
                if (shop.Tools.FirstOrDefault(tool => tool.Id == id) is not { } tool)
                    yield return new Fault($"{Field}[{index}].tools", $"The design has no tool {id}.");
                else if (!(isPlatform ? tool.HasPlatformRobotPrice : tool.HasTransporterPrice))
                    yield return new Fault($"{Field}[{index}].tools", $"{name}, and tool {id} has no price for one.");
            }
        }
    }

    private static List<Fault> TaskFaults(BodyShopParameters shop, LineTask task, string field, HashSet<string> taskIds)
    {
        var own = new VehicleWork { Copies = task.HasCopies ? task.Copies : 1, Times = { task.Times } };
        if (task.HasTime)
            own.Time = task.Time;
        List<Fault> faults = [.. WorkFaults(shop, own, field, $"task {task.Id}")];
        foreach (var (vehicle, work) in task.Vehicles)
        {
            var place = $"{field}.vehicles[{vehicle}]";
            if (!shop.Vehicles.Contains(vehicle))
                faults.Add(
                    new Fault(place, $"Task {task.Id} names vehicle {vehicle}, which body_shop.vehicles lacks.")
                );
            faults.AddRange(WorkFaults(shop, work, place, $"task {task.Id} on vehicle {vehicle}"));
        }

        foreach (var vehicle in shop.Vehicles.DefaultIfEmpty(""))
        {
            var work = task.Vehicles.GetValueOrDefault(vehicle) ?? own;
            if ((work.HasCopies ? work : own).Copies <= 0 || IsTimed(work) || IsTimed(own))
                continue;
            var where = task.Vehicles.Count > 0 ? $" on vehicle {vehicle}" : "";
            faults.Add(new Fault($"{field}.time", $"Task {task.Id} has no time{where}."));
            break;
        }

        faults.AddRange(
            task.ApartFrom.Where(other => other == task.Id || !taskIds.Contains(other))
                .Select(other => other == task.Id ? "itself" : $"task {other}, which does not exist")
                .Select(other => new Fault($"{field}.apart_from", $"Task {task.Id} is to be apart from {other}."))
        );
        return faults;

        static bool IsTimed(VehicleWork work) => work.HasTime || work.Times.Count > 0;
    }

    private static List<Fault> WorkFaults(BodyShopParameters shop, VehicleWork work, string field, string name)
    {
        List<Fault> faults =
        [
            .. Within($"{field}.copies", work.Copies, 0, MostCopies, $"The number of copies of {name}"),
            .. Duration($"{field}.time", work.Time, $"The time of {name}"),
        ];
        if (work.HasTime && work.Times.Count > 0)
            faults.Add(new Fault($"{field}.times", $"Give {name} one time or times by tool, not both."));
        foreach (var (tool, seconds) in work.Times)
        {
            if (shop.Tools.All(known => known.Id != tool))
                faults.Add(new Fault($"{field}.times[{tool}]", $"The design has no tool {tool}, which {name} names."));
            faults.AddRange(Duration($"{field}.times[{tool}]", seconds, $"The time of {name} with tool {tool}"));
        }
        return faults;
    }

    private static IEnumerable<Fault> IdFaults(IEnumerable<string> ids, string noun, Func<int, string> fieldOf)
    {
        var seen = new HashSet<string>();
        foreach (var (index, id) in ids.Index())
        {
            if (string.IsNullOrWhiteSpace(id))
                yield return new Fault(fieldOf(index), $"The {noun} has no id.");
            else if (id.Length > DesignValidator.LongestId)
                yield return new Fault(
                    fieldOf(index),
                    $"The id is longer than {DesignValidator.LongestId} characters."
                );
            else if (!seen.Add(id))
                yield return new Fault(fieldOf(index), $"The id {id} is used by more than one {noun}.");
        }
    }

    private static Fault[] Size(string field, int count, int most, string noun) =>
        count > most ? [new Fault(field, $"The body shop has {Wording.Count(count, noun)}; the limit is {most}.")] : [];

    private static Fault[] Duration(string field, double seconds, string subject) =>
        DesignValidator.DurationFault(seconds) is { } fault ? [new Fault(field, $"{subject} {fault}")] : [];

    private static Fault[] Price(string field, double price) => Within(field, price, 0, HighestPrice, "The price");

    private static Fault[] Factor(string field, double factor, string subject) =>
        Within(field, factor, LeastFactor, GreatestFactor, subject);

    private static Fault[] Within(string field, double value, double least, double most, string subject) =>
        value >= least && value <= most
            ? []
            :
            [
                new Fault(
                    field,
                    $"{subject} is {Wording.Number(value)}; it must be from {Wording.Number(least)} to {Wording.Number(most)}."
                ),
            ];
}
