using System.Diagnostics;
using EventSourcedLines.Engine.Studies;
using EventSourcedLines.Engine.Studies.Simulations;
using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Engine.Solving;

/// <summary>The one way to solve a design, whatever its line model.</summary>
public static class LineSolver
{
    public const string DefaultMethod = "auto";
    private const double DefaultTimeLimit = 60;
    private const int DefaultMemoryLimit = 1024;

    public static string Version { get; } = typeof(LineSolver).Assembly.GetName().Version!.ToString(3);

    /// <summary>The options for a valid design, with their defaults filled in.</summary>
    /// <exception cref="BadInputException">The design cannot be solved with them.</exception>
    public static SolveOptions Complete(Design design, SolveOptions? asked)
    {
        if (design.Tasks.Count == 0)
            throw new BadInputException("tasks", "The design has no tasks, so there is nothing to balance.");

        var model = LineModels.Of(design);
        var options = asked?.Clone() ?? new SolveOptions();
        if (options.Method.Length == 0)
            options.Method = DefaultMethod;
        if (options.Objective == Objective.Unspecified)
            options.Objective = model.UsualObjective(SweepPlan.AtFirstPoint(design, options.Study?.Sweep));
        if (!options.HasTimeLimit)
            options.TimeLimit = options.Study?.Simulation is null
                ? DefaultTimeLimit
                : SimulationSettings.DefaultTimeLimit;
        if (options.Study?.Simulation is { } simulation)
            SimulationSettings.FillDefaults(simulation);
        if (options.MemoryLimit == 0)
            options.MemoryLimit = DefaultMemoryLimit;

        BadInputException.ThrowIfAny(OptionFaults.Find(model, options));
        BadInputException.ThrowIfAny(ObjectiveOptionFaults.Find(model, options));
        // A study's trials may supply what the design lacks, so its plan checks them instead.
        BadInputException.ThrowIfAny(
            StudyPlans.HasTrials(options)
                ? StudyPlans.Of(design, options).Validate()
                : FaultPaths.ById(
                    design,
                    options.Study is null
                        ? model.ValidateRun(design, options)
                        : SimulationSettings.Validate(design, options)
                )
        );
        return options;
    }

    /// <summary>
    /// Searches until a proof, a limit or cancellation, and returns the best that it found in every case.
    /// </summary>
    /// <param name="onProgress">
    /// Called for each better layout or bound, on a search thread, so it must be quick.
    /// </param>
    /// <exception cref="BadInputException">The design or the options are refused.</exception>
    public static SolveResult Solve(
        Design design,
        SolveOptions? options = null,
        Action<SolveResult>? onProgress = null,
        CancellationToken cancellation = default
    )
    {
        var startedAt = Stopwatch.GetTimestamp();
        DesignValidator.Ensure(design);
        if (options is not null && StudyPlans.HasTrials(options))
            return StudyPlans.ResultOf(
                StudyRunner.Run(design, options, cancellation).Result,
                Stopwatch.GetElapsedTime(startedAt).TotalSeconds
            );

        var search = new Search(design, Complete(design, options), startedAt, onProgress, cancellation);
        if (search.Options.Study is not null)
        {
            var study = new SimulationStudy(search).Run(soFar =>
                onProgress?.Invoke(StudyPlans.ResultOf(soFar, search.ElapsedSeconds))
            );
            return StudyPlans.ResultOf(study, search.ElapsedSeconds);
        }
        if (search.Options.StartingLayout is { } start)
            search.OfferIfValid(start);
        LineModels.Of(design).Solve(search);

        var result = search.Result();
        if (result.Quality == Quality.Unknown)
            result.Explanation = "The search stopped before it found a layout or proved that there is none.";
        return result;
    }
}
