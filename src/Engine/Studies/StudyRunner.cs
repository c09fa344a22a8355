using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Engine.Studies;

/// <summary>Carries a study out in this process, one trial after another.</summary>
internal static class StudyRunner
{
    /// <param name="options">Options that hold a study.</param>
    public static (StudyResult Result, IReadOnlyList<SolvedTrial> Trials) Run(
        Design design,
        SolveOptions options,
        CancellationToken cancellation = default
    )
    {
        var plan = StudyPlans.Of(design, LineSolver.Complete(design, options));
        var solved = new List<SolvedTrial>();
        while (!cancellation.IsCancellationRequested && StudyPlans.NextWave(plan, solved) is [_, ..] wave)
        {
            foreach (var trial in wave.TakeWhile(_ => !cancellation.IsCancellationRequested))
            {
                var result = LineSolver.Solve(
                    StudyPlans.DesignFor(design, trial.Settings),
                    trial.Options,
                    null,
                    cancellation
                );
                solved.Add(new SolvedTrial(solved.Count + 1, trial, result));
            }
        }
        return (plan.Summarise(solved), solved);
    }
}
