using EventSourcedLines.Engine.Solving;
using EventSourcedLines.Engine.Studies;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Ledger.Designs;
using EventSourcedLines.Ledger.Store;
using EventSourcedLines.Ledger.Times;
using Google.Protobuf;

namespace EventSourcedLines.Ledger.Runs;

/// <summary>
/// Takes a recorded study forward. Its trials are ordinary runs, so they spread over the workers, and no worker is held
/// while they are solved. Each step rests on the store alone, and any worker can take up one that was cut short.
/// </summary>
public sealed class StudySteps
{
    private readonly EventStore _store;
    private readonly DesignQueries _designs;
    private readonly RunQueries _runs;
    private readonly TimeSetQueries _times;

    internal StudySteps(EventStore store, DesignQueries designs, RunQueries runs, TimeSetQueries times) =>
        (_store, _designs, _runs, _times) = (store, designs, runs, times);

    /// <summary>Returns when the study has ended, or waits for trials that are in the queue.</summary>
    public async Task AdvanceAsync(string id, Func<Run, Design, Attempt> describe, CancellationToken token)
    {
        var study = await _runs.GetAsync(id, token);
        var (_, revision) = await _designs.ReadAsync(
            study.DesignName,
            new() { Revision = study.DesignRevision },
            token
        );
        var resolved = await _times.ResolveAsync(revision.Design, token);
        var attempt = describe(study, revision.Design);
        attempt.Number = 1;
        for (; !study.HasEnded; study = await _runs.GetAsync(id, token))
        {
            var trials = await _runs.TrialsAsync(id, token);
            if (trials.Count < study.Trials.Count && !study.CancelRequested)
            {
                await QueueAsync(study, revision, trials, token);
                return;
            }
            if (trials.Values.Any(trial => !trial.HasEnded))
                return;

            var step =
                study.State == RunState.Queued
                    ? new RunStarted { Attempt = attempt }
                    : NextStep(study, resolved, trials);
            var seen = study.Revision;
            await _store.ExecuteAsync<Run>(
                RunStream.Instance.StreamOf(id),
                new Command($"worker:{attempt.Worker}"),
                now => now!.Revision == seen ? step : null,
                token
            );
        }
    }

    internal static string ActorOf(string study) => $"study:{study}";

    private async Task QueueAsync(
        Run study,
        DesignRevision revision,
        Dictionary<string, Run> queued,
        CancellationToken token
    )
    {
        foreach (var (index, trial) in study.Trials.Index())
        {
            var id = RunStream.TrialId(study.Id, index + 1);
            if (queued.ContainsKey(id))
                continue;
            var requested = new RunRequested
            {
                Design = DesignDecisions.LinkTo(revision),
                InputsHash = InputsHash.Of(StudyPlans.DesignFor(revision.Design, trial.Settings)),
                Options = trial.Options,
                Study = study.Id,
                Settings = { trial.Settings },
                TraceParent = study.TraceParent,
            };
            await _store.ExecuteAsync<Run>(
                RunStream.Instance.StreamOf(id),
                new Command(ActorOf(study.Id)),
                existing => existing is null ? requested : null,
                token
            );
        }
    }

    private static IMessage NextStep(Run study, Design design, Dictionary<string, Run> trials)
    {
        // Trials are queued in order, so those that a cancelled study never queued are the last ones.
        var runs = Enumerable
            .Range(1, trials.Count)
            .Select(number => trials[RunStream.TrialId(study.Id, number)])
            .ToList();
        var solved = runs.Select(
                (run, index) =>
                    new SolvedTrial(
                        index + 1,
                        study.Trials[index],
                        run.Result ?? new SolveResult { Quality = Quality.Unknown }
                    )
            )
            .ToList();
        try
        {
            var plan = StudyPlans.Of(design, study.Options);
            if (!study.CancelRequested && StudyPlans.NextWave(plan, solved) is [_, ..] wave)
                return new StudyAdvanced { Trials = { wave.Select(trial => Completed(design, trial)) } };

            var result = StudyPlans.ResultOf(plan.Summarise(solved), solved.Sum(trial => trial.Result.SolveSeconds));
            result.Study.Notes.Add(
                runs.Where(run => run.State == RunState.Failed)
                    .Take(5)
                    .Select(run => $"Run {run.Id} failed. {run.Error}")
            );
            return study.CancelRequested ? new RunCancelled { Result = result } : new RunFinished { Result = result };
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // A plan is a pure function, so another try would fail in the same way.
            return new RunFailed { Error = error.Message };
        }
    }

    private static StudyTrial Completed(Design design, StudyTrial trial)
    {
        var changed = StudyPlans.DesignFor(design, trial.Settings);
        DesignValidator.Ensure(changed);
        return new StudyTrial(trial) { Options = LineSolver.Complete(changed, trial.Options) };
    }
}
