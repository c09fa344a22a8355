using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Engine.BodyShop;

/// <summary>
/// Finds the faults of a body shop's parameters and tasks. Work that cannot be done is no fault: a solve names it.
/// </summary>
internal static class BodyShopValidator
{
    public const int MostTasks = 1000;
    private const int MostCopies = 10_000;
    private const int MostTools = 16;
    private const int MostVehicles = 16;
    private const int MostRobotsPerStation = 12;
    private const int MostExistingStations = 199;
    private const double HighestPrice = 1e8;
    private const double LeastFactor = 0.01;
    private const double GreatestFactor = 100;

    public static IEnumerable<Fault> Validate(Design design)
    {
        var shop = design.BodyShop;
        List<Fault> sizes =
        [
            .. FieldFaults.Count("tasks", design.Tasks.Count, "tasks", MostTasks),
            .. FieldFaults.Count("body_shop.tools", shop.Tools.Count, "tools", MostTools),
            .. FieldFaults.Count("body_shop.vehicles", shop.Vehicles.Count, "vehicles", MostVehicles),
            .. FieldFaults.Count(
                "body_shop.existing_line",
                shop.ExistingLine.Count,
                "existing stations",
                MostExistingStations
            ),
        ];
        if (sizes.Count > 0)
            return sizes;
        var known = new Known(
            design.Tasks.Select(task => task.Id).ToHashSet(),
            new KnownIds("body_shop.tools", shop.Tools.Select(tool => tool.Id)),
            new KnownIds("body_shop.vehicles", shop.Vehicles)
        );
        return
        [
            .. ParameterFaults(shop),
            .. FieldFaults.Ids("body_shop.tools", shop.Tools.Select(tool => tool.Id), "tool"),
            .. FieldFaults.Ids("body_shop.vehicles", shop.Vehicles, "vehicle", idField: ""),
            .. shop.Tools.SelectMany(ToolFaults),
            .. ExistingLineFaults(shop, known.Tools),
            .. design.Tasks.SelectMany((task, index) => TaskFaults(shop, task, $"tasks[{index}]", known)),
        ];
    }

    private static IEnumerable<Fault> ParameterFaults(BodyShopParameters shop) =>
        [
            .. FieldFaults.Duration("body_shop.handling_time", "The handling time", shop.HandlingTime),
            .. FieldFaults.Duration("body_shop.track_time", "The track time", shop.TrackTime),
            .. Price("body_shop.platform_price", "a platform", shop.PlatformPrice),
            .. Price("body_shop.track_price", "a track", shop.TrackPrice),
            .. Price("body_shop.transporter_price", "a transporter", shop.TransporterPrice),
            .. shop.HasTransporterSlowdown
                ? Factor("body_shop.transporter_slowdown", "The transporter slowdown", shop.TransporterSlowdown)
                : [],
            .. shop.HasRobotsPerStation
                ? FieldFaults.Range(
                    "body_shop.robots_per_station",
                    "The number of robots a station",
                    shop.RobotsPerStation,
                    1,
                    MostRobotsPerStation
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
            .. Price($"{field}.platform_robot_price", $"a platform robot with tool {tool.Id}", tool.PlatformRobotPrice),
            .. Price($"{field}.transporter_price", $"a transporter with tool {tool.Id}", tool.TransporterPrice),
            .. tool.HasTimeFactor
                ? Factor($"{field}.time_factor", $"The time factor of tool {tool.Id}", tool.TimeFactor)
                : [],
        ];
    }

    private static IEnumerable<Fault> ExistingLineFaults(BodyShopParameters shop, KnownIds tools)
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
            var most = isPlatform ? shop.MostRobots() : 1;
            if (station.Tools.Count > most)
                yield return new Fault(
                    $"{Field}[{index}].tools",
                    $"{name} with {Wording.Count(station.Tools.Count, "tool")}; it may have {most}."
                );
            if (station.Doubled && shop.ForbidsDoubling())
                yield return new Fault(
                    $"{Field}[{index}].doubled",
                    $"{name} with two cells, but allow_doubling is false."
                );
            foreach (var id in station.Tools.Distinct())
            {
                if (shop.Tools.FirstOrDefault(tool => tool.Id == id) is not { } tool)
                    yield return new Fault(
                        $"{Field}[{index}].tools",
                        tools.Unknown($"Station {index + 1} has tool", id)
                    );
                else if (!(isPlatform ? tool.HasPlatformRobotPrice : tool.HasTransporterPrice))
                    yield return new Fault($"{Field}[{index}].tools", $"{name}, and tool {id} has no price for one.");
            }
        }
    }

    private static List<Fault> TaskFaults(BodyShopParameters shop, LineTask task, string field, Known known)
    {
        var own = new VehicleWork { Copies = task.HasCopies ? task.Copies : 1, Times = { task.Times } };
        if (task.HasTime)
            own.Time = task.Time;
        List<Fault> faults = [.. WorkFaults(known.Tools, own, field, task.Id)];
        foreach (var (vehicle, work) in task.Vehicles)
        {
            var place = $"{field}.vehicles[{vehicle}]";
            if (!known.Vehicles.Has(vehicle))
                faults.Add(new Fault(place, known.Vehicles.Unknown($"Task {task.Id} names vehicle", vehicle)));
            faults.AddRange(WorkFaults(known.Tools, work, place, $"{task.Id} on vehicle {vehicle}"));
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
            task.ApartFrom.Where(other => other == task.Id || !known.Tasks.Contains(other))
                .Select(other => other == task.Id ? "itself" : $"task {other}, which does not exist")
                .Select(other => new Fault($"{field}.apart_from", $"Task {task.Id} is to be apart from {other}."))
        );
        return faults;

        static bool IsTimed(VehicleWork work) => work.HasTime || work.Times.Count > 0;
    }

    private static List<Fault> WorkFaults(KnownIds tools, VehicleWork work, string field, string task)
    {
        List<Fault> faults =
        [
            .. FieldFaults.Range($"{field}.copies", $"The number of copies of task {task}", work.Copies, 0, MostCopies),
            .. FieldFaults.Duration($"{field}.time", $"The time of task {task}", work.Time),
        ];
        if (work.HasTime && work.Times.Count > 0)
            faults.Add(FieldFaults.TimeAndTimes($"{field}.times", $"Task {task}", "tool"));
        foreach (var (tool, seconds) in work.Times)
        {
            if (!tools.Has(tool))
                faults.Add(
                    new Fault($"{field}.times[{tool}]", tools.Unknown($"Task {task} has a time for tool", tool))
                );
            faults.AddRange(
                FieldFaults.Duration($"{field}.times[{tool}]", $"The time of task {task} with tool {tool}", seconds)
            );
        }
        return faults;
    }

    private static Fault[] Price(string field, string item, double price) =>
        FieldFaults.Range(field, $"The price of {item}", price, 0, HighestPrice);

    private static Fault[] Factor(string field, string subject, double factor) =>
        FieldFaults.Range(field, subject, factor, LeastFactor, GreatestFactor);

    private sealed record Known(HashSet<string> Tasks, KnownIds Tools, KnownIds Vehicles);
}
