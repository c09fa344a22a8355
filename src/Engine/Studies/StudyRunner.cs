using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Engine.Studies;

/// <summary>Carries a study out in this process, one part after another.</summary>
public static class StudyRunner
{
    /// <param name="options">Options that hold a study.</param>
    public static (StudyResult Result, IReadOnlyList<SolvedPart> Parts) Run(
        Design design,
        SolveOptions options,
        CancellationToken cancellation = default
    )
    {
        var plan = StudyPlans.Of(design, LineSolver.Complete(design, options));
        var solved = new List<SolvedPart>();
        while (!cancellation.IsCancellationRequested && StudyPlans.NextWave(plan, solved) is [_, ..] wave)
        {
            foreach (var part in wave.TakeWhile(_ => !cancellation.IsCancellationRequested))
            {
                var result = LineSolver.Solve(
                    StudyPlans.DesignFor(design, part.Settings),
                    part.Options,
                    null,
                    cancellation
                );
                solved.Add(new SolvedPart(solved.Count + 1, part, result));
            }
        }
        return (plan.Summarise(solved), solved);
    }
}
