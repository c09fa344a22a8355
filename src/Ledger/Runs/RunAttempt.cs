using EventSourcedLines.Ledger.Store;
using Google.Protobuf;

namespace EventSourcedLines.Ledger.Runs;

/// <summary>A worker's started attempt at a run. What it publishes after it was superseded is dropped.</summary>
public sealed class RunAttempt
{
    private readonly EventStore _store;

    private RunAttempt(EventStore store, Run run, Design design) => (_store, Run, Design) = (store, run, design);

    /// <summary>The run as it was when the attempt started.</summary>
    public Run Run { get; }

    public Design Design { get; }

    public bool IsCurrentIn(Run run) => RunDecisions.IsHeldBy(run, Run.Attempt.Number);

    public Task ImproveAsync(SolveResult result) => PublishAsync(run => RunDecisions.Improve(run, result));

    public Task FinishAsync(SolveResult result) => PublishAsync(run => RunDecisions.Finish(run, result));

    /// <summary>Ends the run, for an error that another attempt would only repeat.</summary>
    public Task FailAsync(string error) => PublishAsync(run => RunDecisions.Fail(run, Design, error));

    /// <summary>Queues the run again. An empty error hands it over without counting against it.</summary>
    public Task InterruptAsync(string error) => PublishAsync(_ => new RunInterrupted { Error = error });

    /// <summary>Starts a leased run. Gives null when it has ended, or ends now for being cancelled or hopeless.</summary>
    internal static async Task<RunAttempt?> StartAsync(
        EventStore store,
        Run leased,
        Design design,
        Attempt attempt,
        CancellationToken token
    )
    {
        while (true)
        {
            (IMessage? Step, Run Run) taken = (null, leased);
            await store.ExecuteAsync<Run>(
                RunStream.Instance.StreamOf(leased.Id),
                CommandOf(attempt),
                run => (taken = (RunDecisions.Take(run!, design, attempt), run!.Clone())).Step,
                token
            );
            if (taken.Step is RunStarted started)
            {
                taken.Run.Attempt = started.Attempt;
                return new RunAttempt(store, taken.Run, design);
            }
            if (taken.Step is not RunInterrupted)
                return null;
        }
    }

    // Not cancellable: a worker that is shutting down must still hand in what it has.
    private Task<Receipt> PublishAsync(Func<Run, IMessage?> decide) =>
        _store.ExecuteAsync<Run>(
            RunStream.Instance.StreamOf(Run.Id),
            CommandOf(Run.Attempt),
            run => IsCurrentIn(run!) ? decide(run!) : null,
            CancellationToken.None
        );

    private static Command CommandOf(Attempt attempt) => new($"worker:{attempt.Worker}");
}
