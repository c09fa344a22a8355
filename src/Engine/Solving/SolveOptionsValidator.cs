using FluentValidation;

namespace EventSourcedLines.Engine.Solving;

/// <summary>The limits on options whose defaults are filled in.</summary>
internal sealed class SolveOptionsValidator : AbstractValidator<SolveOptions>
{
    private const double LongestTimeLimit = 7 * 24 * 3600;
    private const int MostThreads = 256;

    public SolveOptionsValidator(ILineModel model)
    {
        string[] methods = [LineSolver.DefaultMethod, .. model.Methods];
        RuleFor(options => options.Method)
            .Must(methods.Contains)
            .OverridePropertyName("method")
            .WithMessage(options =>
                $"The {model.Name} model has no method \"{options.Method}\". It has {Wording.List(methods)}."
            );
        RuleFor(options => options.Objective)
            .Must(model.Objectives.Contains)
            .OverridePropertyName("objective")
            .WithMessage(options =>
                $"The {model.Name} model has no objective \"{Wording.Name(options.Objective)}\". "
                + $"It has {Wording.List(model.Objectives.Select(objective => Wording.Name(objective)))}."
            );
        RuleFor(options => options.TimeLimit)
            .Must(seconds => seconds is > 0 and <= LongestTimeLimit)
            .OverridePropertyName("time_limit")
            .WithMessage("The time limit is {PropertyValue} s; it must be above zero and at most a week.");
        RuleFor(options => options.WorkLimit)
            .GreaterThanOrEqualTo(0)
            .OverridePropertyName("work_limit")
            .WithMessage("The work limit is {PropertyValue}; it cannot be negative.");
        RuleFor(options => options.Threads)
            .InclusiveBetween(0, MostThreads)
            .OverridePropertyName("threads")
            .WithMessage("The number of threads is {PropertyValue}; it must be from 0 (all cores) to {To}.");
        RuleFor(options => options.MemoryLimit)
            .GreaterThan(0)
            .OverridePropertyName("memory_limit")
            .WithMessage("The memory limit is {PropertyValue} MiB; it cannot be negative.");
    }
}
