using EventSourcedLines.Engine.Precedence;

namespace EventSourcedLines.Engine.Validation;

/// <summary>Checks a design before it is stored or solved: first the common part, then its line model's.</summary>
public static class DesignValidator
{
    public const int MostTasks = 100_000;
    public const int MostStations = 100_000;
    public const int LongestId = 200;

    public static void Ensure(Design design) => BadInputException.ThrowIfAny(design, Validate(design));

    public static IReadOnlyList<Fault> Validate(Design design)
    {
        if (FieldFaults.Count("tasks", design.Tasks.Count, "tasks", MostTasks) is [_, ..] tooMany)
            return tooMany;

        List<Fault> faults =
        [
            .. StorableValues.Check(design),
            .. PaceFaults(design),
            .. design.HasMaxStations
                ? FieldFaults.Range("max_stations", "The number of stations", design.MaxStations, 1, MostStations)
                : [],
            .. FieldFaults.Ids("tasks", design.Tasks.Select(task => task.Id), "task"),
            .. TimeFaults(design),
            .. ForeignTaskFields.Find(design),
            .. PrecedenceFaults.Find(design.Tasks),
        ];
        return faults.Count > 0 ? faults : [.. LineModels.Of(design).Validate(design)];
    }

    /// <summary>Why these seconds are no duration, as the end of a sentence, or null when they are one.</summary>
    public static string? DurationFault(double seconds, double longest = Ticks.MaxSeconds) =>
        seconds < 0 ? $"is {Wording.Seconds(seconds)}, and a time cannot be negative."
        : seconds > longest ? $"is {Wording.Seconds(seconds)}; the limit is {Wording.Seconds(longest)}."
        : null;

    private static IEnumerable<Fault> PaceFaults(Design design)
    {
        if (design.HasCycleTime && CycleFault(design.CycleTime) is { } cycleFault)
            yield return new Fault("cycle_time", $"The cycle time {cycleFault}");

        if (design.Demand is { } demand)
        {
            if (demand.Units is < 1e-6 or > 1e15)
                yield return new Fault(
                    "demand.units",
                    $"The demand is {Wording.Number(demand.Units)} units; it must be above zero and at most 1e15."
                );
            else if (CycleFault(demand.WorkingTime / demand.Units) is { } demandFault)
                yield return new Fault("demand.working_time", $"The working time for one unit {demandFault}");
        }
    }

    private static string? CycleFault(double seconds) =>
        seconds < Ticks.ToSeconds(1)
            ? $"is {Wording.Seconds(seconds)}; it must be at least a microsecond."
            : DurationFault(seconds);

    private static IEnumerable<Fault> TimeFaults(Design design)
    {
        foreach (var (index, task) in design.Tasks.Index())
            if (double.IsFinite(task.Time) && DurationFault(task.Time) is { } timeFault)
                yield return new Fault($"tasks[{index}].time", $"The time of task {task.Id} {timeFault}");
    }
}
