using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Engine.Solving;

/// <summary>
/// The limits on options whose defaults are filled in. They are plain checks because every solver process runs them
/// cold, and compiling a validator's rules takes longer than most searches.
/// </summary>
internal static class OptionFaults
{
    private const double LongestTimeLimit = 7 * 24 * 3600;
    private const int MostThreads = 256;

    public static IEnumerable<Fault> Find(ILineModel model, SolveOptions options)
    {
        if (options.Method != LineSolver.DefaultMethod && !model.Methods.Contains(options.Method))
            yield return new Fault(
                "options.method",
                $"The {model.Name} model has no method \"{options.Method}\". It has {Wording.List(model.Methods.Prepend(LineSolver.DefaultMethod))}."
            );
        if (!model.Objectives.Contains(options.Objective))
            yield return new Fault(
                "options.objective",
                $"The {model.Name} model has no objective \"{Wording.Name(options.Objective)}\". "
                    + $"It has {Wording.List(model.Objectives.Select(objective => Wording.Name(objective)))}."
            );
        if (options.TimeLimit is not (> 0 and <= LongestTimeLimit))
            yield return new Fault(
                "options.time_limit",
                $"The time limit is {options.TimeLimit} s; it must be above zero and at most a week."
            );
        if (options.EvenLoads && !model.EvensLoads)
            yield return new Fault("options.even_loads", $"The {model.Name} model does not even out loads.");
        if (options.BaselineLayout is not null && options.Objective != Objective.Moves)
            yield return new Fault("options.baseline_layout", "Only the objective moves counts from a baseline.");
        if (options.WorkLimit < 0)
            yield return new Fault(
                "options.work_limit",
                $"The work limit is {options.WorkLimit}; it cannot be negative."
            );
        if (options.Threads is < 0 or > MostThreads)
            yield return new Fault(
                "options.threads",
                $"The number of threads is {options.Threads}; it must be from 0 (all cores) to {MostThreads}."
            );
        if (options.MemoryLimit < 0)
            yield return new Fault(
                "options.memory_limit",
                $"The memory limit is {options.MemoryLimit} MiB; it cannot be negative."
            );
    }
}
