using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Solving;
using EventSourcedLines.Ledger.Designs;
using Google.Protobuf;

namespace EventSourcedLines.Ledger.Runs;

/// <summary>Decides a run's events. Null means that nothing is recorded.</summary>
internal static class RunDecisions
{
    public const int MostFailedAttempts = 5;

    public static RunRequested Request(
        DesignRevision current,
        DesignRevision chosen,
        Design resolved,
        SolveOptions? asked,
        Limits limits
    )
    {
        DesignDecisions.EnsureInUse(current);
        var options = asked?.Clone() ?? new SolveOptions();
        if (options.Objective == Objective.Moves)
            options.BaselineLayout ??= chosen.Adoption?.Layout
                ?? throw new PreconditionException(
                    "NO_LAYOUT",
                    $"Rebalancing starts from the adopted layout, and revision {chosen.Revision} has none."
                );
        if (options.HasTimeLimit)
            limits.EnsureTimeLimit(options.TimeLimit);
        var completed = LineSolver.Complete(resolved, options);
        completed.TimeLimit = Math.Min(completed.TimeLimit, limits.LongestTimeLimit);
        return new RunRequested
        {
            Design = DesignDecisions.LinkTo(chosen),
            InputsHash = InputsHash.Of(chosen.Design),
            Options = completed,
        };
    }

    public static IMessage? Cancel(Run run) =>
        run switch
        {
            { State: RunState.Cancelled } => null,
            { HasEnded: true } => throw new PreconditionException("RUN_ENDED", $"Run {run.Id} has ended already."),
            { CancelRequested: true } => null,
            // With nothing found there is nothing for a worker to hand in.
            { State: RunState.Queued, Result: null } => new RunCancelled(),
            _ => new RunCancelRequested(),
        };

    /// <summary>The next step for a worker that has just leased the run. It is asked again until the run starts or ends.</summary>
    public static IMessage? Take(Run run, Design design, Attempt attempt)
    {
        if (run.HasEnded)
            return null;
        if (run.State == RunState.Running)
            return new RunInterrupted { Error = $"The worker {run.Attempt.Worker} stopped answering." };
        if (run.CancelRequested)
            return new RunCancelled { Result = Evaluated(run.Result, design) };
        if (run.FailedAttempts >= MostFailedAttempts)
            return new RunFailed
            {
                Error = $"Gave up after {run.FailedAttempts} attempts. {run.Error}",
                Result = Evaluated(run.Result, design),
            };

        var next = attempt.Clone();
        next.Number = (run.Attempt?.Number ?? 0) + 1;
        return new RunStarted { Attempt = next };
    }

    public static RunImproved? Improve(Run run, SolveResult result)
    {
        var lean = result.Clone();
        lean.Evaluation = null;
        if (Equals(lean.Layout, run.Result?.Layout))
            lean.Layout = null;
        var nothingNew =
            lean.Layout is null
            && run.Result is { } known
            && known.Bound == lean.Bound
            && Equals(known.Study, lean.Study);
        return nothingNew ? null : new RunImproved { Result = lean };
    }

    /// <summary>A proof that came in before the request to stop was seen still counts as finishing.</summary>
    public static IMessage Finish(Run run, SolveResult result) =>
        run.CancelRequested && result.Quality is not (Quality.Optimal or Quality.Infeasible)
            ? new RunCancelled { Result = result }
            : new RunFinished { Result = result };

    public static RunFailed Fail(Run run, Design design, string error) =>
        new() { Error = error, Result = Evaluated(run.Result, design) };

    /// <summary>Only the attempt that started last may speak for a run, so a thawed worker's late result is dropped.</summary>
    public static bool IsHeldBy(Run run, int attempt) => run.State == RunState.Running && run.Attempt.Number == attempt;

    private static SolveResult? Evaluated(SolveResult? result, Design design)
    {
        var evaluated = result?.Clone();
        if (evaluated?.Layout is { } layout)
            evaluated.Evaluation = LineModels.Evaluate(design, layout);
        return evaluated;
    }
}
