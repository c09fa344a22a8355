using EventSourcedLines.Engine.Solving;
using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Engine.CellLine;

/// <summary>Checks the part of a design that only cell lines have.</summary>
internal static class CellLineValidator
{
    public const int MostTasks = 1000;
    public const int MostParts = 2000;
    public const int MostProcessTypes = 32;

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
            .. CountFault("tasks", design.Tasks.Count, MostTasks),
            .. CountFault("cell_line.parts", line.Parts.Count, MostParts),
            .. CountFault("cell_line.process_types", line.ProcessTypes.Count, MostProcessTypes),
        ];
        if (tooMany.Count > 0)
            return tooMany;

        return
        [
            .. IdFaults("cell_line.process_types", line.ProcessTypes.Select(type => type.Id)),
            .. IdFaults("cell_line.parts", line.Parts.Select(part => part.Id)),
            .. Numbers(design).Where(number => number.Value < 0 || number.Value > number.Most).Select(RangeFault),
            .. HandlerFaults(line),
            .. ObjectiveOptionFaults.InWeights("cell_line.weights", line.Weights),
            .. TaskFaults(design),
        ];
    }

    private static IEnumerable<Fault> CountFault(string field, int count, int most) =>
        count > most ? [new Fault(field, $"There are {count}; the limit for a cell line is {most}.")] : [];

    private static IEnumerable<Fault> IdFaults(string field, IEnumerable<string> ids)
    {
        var seen = new HashSet<string>();
        foreach (var (index, id) in ids.Index())
        {
            if (string.IsNullOrWhiteSpace(id))
                yield return new Fault($"{field}[{index}].id", "The id is missing.");
            else if (!seen.Add(id))
                yield return new Fault($"{field}[{index}].id", $"The id {id} is used more than once.");
        }
    }

    private static Fault RangeFault(Number number) =>
        new(
            number.Field,
            $"The {number.Name} is {Wording.Number(number.Value)}; it must be from 0 to {Wording.Number(number.Most)}."
        );

    private static IEnumerable<Number> Numbers(Design design)
    {
        var line = design.CellLine;
        var cycle = Ticks.ToSeconds(Ticks.CycleOf(design) ?? 0);
        yield return new(design.Demand is null ? "cycle_time" : "demand", "cycle time", cycle, LongestTime);
        yield return new("cell_line.transfer_time", "transfer time", line.TransferTime, LongestTime);
        yield return new("cell_line.turn_time", "turn time", line.TurnTime, LongestTime);
        yield return new("cell_line.positioning_time", "positioning time", line.PositioningTime, LongestTime);
        yield return new("cell_line.overlap_time", "overlap time", line.OverlapTime, LongestTime);
        yield return new("cell_line.min_share", "least share, in percent,", line.MinShare, 100);
        yield return new("cell_line.operating_hours", "number of hours", line.OperatingHours, LargestRate);

        (string, CellEquipment?)[] equipment =
        [
            ("station", line.Station),
            ("second_robot", line.SecondRobot),
            ("turntable", line.Turntable),
        ];
        foreach (var (field, item) in equipment)
        {
            yield return new($"cell_line.{field}.price", "price", item?.Price ?? 0, LargestAmount);
            yield return new($"cell_line.{field}.area", "area", item?.Area ?? 0, LargestAmount);
        }
        foreach (var (field, offer) in Handlers(line))
        {
            yield return new($"{field}.price", "price", offer.Price, LargestAmount);
            yield return new($"{field}.hourly_rate", "hourly rate", offer.HourlyRate, LargestRate);
            yield return new($"{field}.area", "area", offer.Area, LargestAmount);
            yield return new($"{field}.weight_limit", "weight limit", offer.WeightLimit, HeaviestWeight);
        }
        foreach (var (index, part) in line.Parts.Index())
        {
            var (field, loading) = ($"cell_line.parts[{index}]", $"loading time of part {part.Id}");
            yield return new($"{field}.weight", $"weight of part {part.Id}", part.Weight, HeaviestWeight);
            yield return new($"{field}.worker_loading_time", loading, part.WorkerLoadingTime, LongestTime);
            yield return new($"{field}.robot_loading_time", loading, part.RobotLoadingTime, LongestTime);
        }
        foreach (var (index, task) in design.Tasks.Index())
            yield return new($"tasks[{index}].time", $"time of task {task.Id}", task.Time, LongestTime);
    }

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
        var types = design.CellLine.ProcessTypes.Select(type => type.Id).ToHashSet();
        var parts = design.CellLine.Parts.Select(part => part.Id).ToHashSet();
        var suggestions = 0;
        foreach (var (index, task) in design.Tasks.Index())
        {
            if (!task.HasTime)
                yield return new Fault($"tasks[{index}].time", $"Task {task.Id} has no time.");
            if (!types.Contains(task.ProcessType))
                yield return new Fault(
                    $"tasks[{index}].process_type",
                    task.ProcessType.Length == 0
                        ? $"Task {task.Id} has no process type."
                        : $"Task {task.Id} has the process type {task.ProcessType}, which is not in "
                            + $"cell_line.process_types.{Suggestion(task.ProcessType, types)}"
                );

            var listed = new HashSet<string>();
            foreach (var part in task.Parts)
            {
                if (!parts.Contains(part))
                    yield return new Fault(
                        $"tasks[{index}].parts",
                        $"Task {task.Id} needs part {part}, which is not in cell_line.parts.{Suggestion(part, parts)}"
                    );
                else if (!listed.Add(part))
                    yield return new Fault($"tasks[{index}].parts", $"Task {task.Id} lists part {part} twice.");
            }
        }

        // Each suggestion compares with every known id, so only the first few faults get one.
        string Suggestion(string typed, HashSet<string> known) =>
            suggestions++ < 10 && typed.Length <= DesignValidator.LongestId && Wording.Nearest(typed, known) is { } near
                ? $" Did you mean {near}?"
                : "";
    }

    private sealed record Number(string Field, string Name, double Value, double Most);
}
