using EventSourcedLines.Engine.RobotLine.Uncertain;
using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Engine.RobotLine;

/// <summary>Checks the times and stations that the tasks of a robot line state.</summary>
internal sealed class RobotTaskValidator(RobotLineParameters line)
{
    private readonly KnownIds _types = new("robot_line.robot_types", line.RobotTypes.Select(type => type.Id));
    private readonly KnownIds _variants = new("robot_line.variants", line.Variants.Select(variant => variant.Id));

    public IEnumerable<Fault> Validate(Design design)
    {
        foreach (var (index, task) in design.Tasks.Index())
        foreach (var fault in TimeFaults(task).Concat(VariantFaults(task)).Concat(StationFaults(task)))
            yield return fault with
            {
                Field = $"tasks[{index}].{fault.Field}",
            };
    }

    private IEnumerable<Fault> TimeFaults(LineTask task)
    {
        if (!task.HasTime && task.Times.Count == 0 && !task.Distribution.HoldsOwnTimes())
            yield return new Fault("time", $"Task {task.Id} has no time.");
        if (task.HasTime && task.Times.Count > 0)
            yield return FieldFaults.TimeAndTimes("times", $"Task {task.Id}", "robot type");
        foreach (var (type, seconds) in task.Times)
            if (TypeTimeFault(task, type, seconds) is { } fault)
                yield return new Fault($"times[{type}]", fault);
    }

    private IEnumerable<Fault> VariantFaults(LineTask task)
    {
        foreach (var (variant, own) in task.Variants)
        {
            var path = $"variants[{variant}]";
            if (!_variants.Has(variant))
                yield return new Fault(path, _variants.Unknown($"Task {task.Id} has a time for variant", variant));
            if (!own.HasTime && own.Times.Count == 0)
                yield return new Fault(path, $"Task {task.Id} names variant {variant} and gives no time for it.");
            if (DesignValidator.DurationFault(own.Time) is { } duration)
                yield return new Fault($"{path}.time", $"The time of task {task.Id} on {variant} {duration}");
            foreach (var (type, seconds) in own.Times)
                if (TypeTimeFault(task, type, seconds) is { } fault)
                    yield return new Fault($"{path}.times[{type}]", fault);
        }
    }

    private string? TypeTimeFault(LineTask task, string type, double seconds) =>
        !_types.Has(type) ? _types.Unknown($"Task {task.Id} has a time for robot type", type)
        : task.Times.Count > 0 && !task.Times.ContainsKey(type)
            ? $"Task {task.Id} has a variant's time for robot type {type}, which cannot do the task."
        : DesignValidator.DurationFault(seconds) is { } duration ? $"The time of task {task.Id} on {type} {duration}"
        : null;

    private static IEnumerable<Fault> StationFaults(LineTask task)
    {
        if (task.HasPinnedStation && NumberFault(task, task.PinnedStation) is { } pin)
            yield return new Fault("pinned_station", pin);
        foreach (var (index, station) in task.AllowedStations.Index())
            if (NumberFault(task, station) is { } fault)
                yield return new Fault($"allowed_stations[{index}]", fault);
    }

    private static string? NumberFault(LineTask task, int station) =>
        station is < 1 or > DesignValidator.MostStations
            ? $"Task {task.Id} names station {station}; stations count from 1 to {DesignValidator.MostStations}."
            : null;
}
