using EventSourcedLines.Engine.RobotLine.Uncertain;
using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Engine.Studies.Simulations;

/// <summary>The defaults of a simulation study, which are the paper's, and what forbids one.</summary>
internal static class SimulationSettings
{
    /// <summary>Seconds for the whole study, when the options state none.</summary>
    public const double DefaultTimeLimit = 600;

    private const int MostLimits = 20;
    private const int MostReplications = 10_000;
    private const string Field = "options.study.simulation";

    public static void FillDefaults(Simulation simulation)
    {
        if (simulation.RiskLimits.Count == 0)
            simulation.RiskLimits.Add([0, 0.05, 0.1, 0.5]);
        if (!simulation.HasMinReplications)
            simulation.MinReplications = simulation.HasMaxReplications
                ? Math.Clamp(simulation.MaxReplications, 1, 100)
                : 100;
        if (!simulation.HasReplicationStep)
            simulation.ReplicationStep = 10;
        if (!simulation.HasMaxReplications)
            simulation.MaxReplications = Math.Clamp(simulation.MinReplications, 1500, MostReplications);
        if (!simulation.HasStabilityWindow)
            simulation.StabilityWindow = 10;
        if (!simulation.HasStabilityTolerance)
            simulation.StabilityTolerance = 0.001;
        if (!simulation.HasSelectedPercentile)
            simulation.SelectedPercentile = 90;
    }

    /// <param name="options">With their defaults filled in.</param>
    public static IEnumerable<Fault> Validate(Design design, SolveOptions options)
    {
        var simulation = options.Study.Simulation;
        List<Fault> faults =
        [
            .. LimitFaults(simulation),
            .. NumberFaults(simulation),
            .. DesignFaults(design, options),
        ];
        return faults.Count > 0
            ? faults
            : ActualTimeFaults(design, simulation.ActualTimes)
                .Concat(
                    LineModels
                        .Of(design)
                        .ValidateRun(new StandIns(design, options.Seed).Normal(simulation.RiskLimits[0]), options)
                );
    }

    private static IEnumerable<Fault> LimitFaults(Simulation simulation)
    {
        var limits = simulation.RiskLimits;
        foreach (var (index, limit) in limits.Index())
            if (RiskSettings.LimitFault(limit) is { } fault)
                yield return new Fault($"{Field}.risk_limits[#{index + 1}]", fault);
        if (limits.Count > MostLimits || limits.Zip(limits.Skip(1)).Any(pair => pair.First >= pair.Second))
            yield return new Fault(
                $"{Field}.risk_limits",
                $"The risk limits must rise, and there may be {MostLimits} at most."
            );
    }

    private static IEnumerable<Fault> NumberFaults(Simulation simulation)
    {
        (string Name, double Value, double Least, double Most)[] numbers =
        [
            ("min_replications", simulation.MinReplications, 1, MostReplications),
            ("replication_step", simulation.ReplicationStep, 1, MostReplications),
            (
                "max_replications",
                simulation.MaxReplications,
                Math.Clamp(simulation.MinReplications, 1, MostReplications),
                MostReplications
            ),
            ("stability_window", simulation.StabilityWindow, 1, 1000),
            ("stability_tolerance", simulation.StabilityTolerance, 0, 1),
            ("selected_percentile", simulation.SelectedPercentile, 0, 100),
        ];
        return numbers.SelectMany(number =>
            FieldFaults.Range($"{Field}.{number.Name}", "The value", number.Value, number.Least, number.Most)
        );
    }

    private static IEnumerable<Fault> DesignFaults(Design design, SolveOptions options)
    {
        if (!design.Tasks.Any(StandIns.IsDrawn))
            yield return new Fault(
                "tasks",
                "A simulation draws joints for the tasks of a robot line that have a standard time and range, and no task has. "
                    + "Give them distribution.standard.range, or add a column \"standard range\" to the task table."
            );
        else if (design.MeasuredTimes?.Series.Any(StandIns.IsUsable) != true)
            yield return new Fault(
                "time_set",
                $"A simulation draws its joints from the design's time set, which needs a series of at least {MeasuredTimes.FewestSamples} measurements. Give one with --samples."
            );
        if (FieldFaults.MissingPace(design) is [var missing])
            yield return missing;
        else if (options.Objective != Objective.Stations || options.EvenLoads)
            yield return new Fault(
                "options.objective",
                "A simulation seeks the fewest stations and the lowest z, and nothing else."
            );
    }

    private static IEnumerable<Fault> ActualTimeFaults(Design design, TimeSet? actual)
    {
        if (actual is null)
            return [];
        if (MeasuredTimes.Validate(actual) is [_, ..] faults)
            return FaultPaths
                .ById(actual, faults)
                .Select(fault => fault with { Field = $"{Field}.actual_times.{fault.Field}" });
        var measured = actual.Series.Where(StandIns.IsUsable).Select(series => series.Id);
        return design.Tasks.Where(StandIns.IsDrawn).Select(task => task.Id).Except(measured).ToList() is [_, ..] missing
            ?
            [
                new Fault(
                    $"{Field}.actual_times",
                    $"These tasks have no actual times, or only one: {Wording.List(missing)}."
                ),
            ]
            : [];
    }
}
