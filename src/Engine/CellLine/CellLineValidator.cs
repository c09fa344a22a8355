using EventSourcedLines.Engine.Solving;
using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Engine.CellLine;

/// <summary>Checks the part of a design that only cell lines have.</summary>
internal static class CellLineValidator
{
    private const int MostTasks = 1000;
    private const int MostParts = 2000;
    private const int MostProcessTypes = 32;

    // Search counts in two-hundredths of a tick, and its sums must fit a long.
    private const double LongestTime = 100_000;
    private const double LargestAmount = 1e12;
    private const double LargestRate = 1e6;
    private const double HeaviestWeight = 1e6;

    public static IEnumerable<Fault> Validate(Design design)
    {
        var line = design.CellLine;
        List<Fault> tooMany =
        [
            .. FieldFaults.Count("tasks", design.Tasks.Count, "tasks", MostTasks),
            .. FieldFaults.Count("cell_line.parts", line.Parts.Count, "parts", MostParts),
            .. FieldFaults.Count("cell_line.process_types", line.ProcessTypes.Count, "process types", MostProcessTypes),
        ];
        if (tooMany.Count > 0)
            return tooMany;

        return
        [
            .. FieldFaults.Ids("cell_line.process_types", line.ProcessTypes.Select(type => type.Id), "process type"),
            .. FieldFaults.Ids("cell_line.parts", line.Parts.Select(part => part.Id), "part"),
            .. ParameterFaults(design),
            .. EquipmentFaults("cell_line.station", line.Station),
            .. EquipmentFaults("cell_line.second_robot", line.SecondRobot),
            .. EquipmentFaults("cell_line.turntable", line.Turntable),
            .. Handlers(line).SelectMany(handler => OfferFaults(handler.Field, handler.Offer)),
            .. line.Parts.SelectMany(PartFaults),
            .. HandlerFaults(line),
            .. ObjectiveOptionFaults.InWeights("cell_line.weights", line.Weights),
            .. TaskFaults(design),
        ];
    }

    private static IEnumerable<Fault> ParameterFaults(Design design)
    {
        var line = design.CellLine;
        return
        [
            .. Duration(
                design.Demand is null ? "cycle_time" : "demand",
                "The cycle time",
                Ticks.ToSeconds(Ticks.CycleOf(design) ?? 0)
            ),
            .. Duration("cell_line.transfer_time", "The transfer time", line.TransferTime),
            .. Duration("cell_line.turn_time", "The turn time", line.TurnTime),
            .. Duration("cell_line.positioning_time", "The positioning time", line.PositioningTime),
            .. Duration("cell_line.overlap_time", "The overlap time", line.OverlapTime),
            .. FieldFaults.Range(
                "cell_line.min_share",
                "The least share, in percent,",
                line.HasMinShare ? line.MinShare : 1,
                1,
                100
            ),
            .. FieldFaults.Range(
                "cell_line.operating_hours",
                "The number of hours",
                line.OperatingHours,
                0,
                LargestRate
            ),
        ];
    }

    private static IEnumerable<Fault> EquipmentFaults(string field, CellEquipment? item) =>
        [
            .. FieldFaults.Range($"{field}.price", "The price", item?.Price ?? 0, 0, LargestAmount),
            .. FieldFaults.Range($"{field}.area", "The area", item?.Area ?? 0, 0, LargestAmount),
        ];

    private static IEnumerable<Fault> OfferFaults(string field, HandlerOffer offer) =>
        [
            .. FieldFaults.Range($"{field}.price", "The price", offer.Price, 0, LargestAmount),
            .. FieldFaults.Range($"{field}.hourly_rate", "The hourly rate", offer.HourlyRate, 0, LargestRate),
            .. FieldFaults.Range($"{field}.area", "The area", offer.Area, 0, LargestAmount),
            .. FieldFaults.Range($"{field}.weight_limit", "The weight limit", offer.WeightLimit, 0, HeaviestWeight),
        ];

    private static IEnumerable<Fault> PartFaults(CellPart part, int index)
    {
        var (field, loading) = ($"cell_line.parts[{index}]", $"The loading time of part {part.Id}");
        return
        [
            .. FieldFaults.Range($"{field}.weight", $"The weight of part {part.Id}", part.Weight, 0, HeaviestWeight),
            .. Duration($"{field}.worker_loading_time", loading, part.WorkerLoadingTime),
            .. Duration($"{field}.robot_loading_time", loading, part.RobotLoadingTime),
        ];
    }

    private static Fault[] Duration(string field, string subject, double seconds) =>
        FieldFaults.Duration(field, subject, seconds, LongestTime);

    private static IEnumerable<(string Field, HandlerOffer Offer)> Handlers(CellLineParameters line)
    {
        if (line.Worker is not null)
            yield return ("cell_line.worker", line.Worker);
        if (line.HandlingRobot is not null)
            yield return ("cell_line.handling_robot", line.HandlingRobot);
    }

    private static IEnumerable<Fault> HandlerFaults(CellLineParameters line)
    {
        if (!Handlers(line).Any())
            yield return new Fault(
                "cell_line.worker",
                "Nobody can pass the product on. Offer a worker, a handling_robot or both."
            );
        if (line.OperatingHours == 0 && Handlers(line).Any(handler => handler.Offer.HasHourlyRate))
            yield return new Fault(
                "cell_line.operating_hours",
                "An hourly rate needs the hours over which it is paid."
            );
    }

    private static IEnumerable<Fault> TaskFaults(Design design)
    {
        var types = new KnownIds("cell_line.process_types", design.CellLine.ProcessTypes.Select(type => type.Id));
        var parts = new KnownIds("cell_line.parts", design.CellLine.Parts.Select(part => part.Id));
        foreach (var (index, task) in design.Tasks.Index())
        {
            if (!task.HasTime)
                yield return new Fault($"tasks[{index}].time", $"Task {task.Id} has no time.");
            if (Duration($"tasks[{index}].time", $"The time of task {task.Id}", task.Time) is [var tooLong])
                yield return tooLong;
            if (!types.Has(task.ProcessType))
                yield return new Fault(
                    $"tasks[{index}].process_type",
                    task.ProcessType.Length == 0
                        ? $"Task {task.Id} has no process type."
                        : types.Unknown($"Task {task.Id} has the process type", task.ProcessType)
                );

            var listed = new HashSet<string>();
            foreach (var part in task.Parts)
            {
                if (!parts.Has(part))
                    yield return new Fault($"tasks[{index}].parts", parts.Unknown($"Task {task.Id} needs part", part));
                else if (!listed.Add(part))
                    yield return new Fault($"tasks[{index}].parts", $"Task {task.Id} lists part {part} twice.");
            }
        }
    }
}
