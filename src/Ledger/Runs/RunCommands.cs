using System.Diagnostics;
using System.Security.Cryptography;
using EventSourcedLines.Ledger.Designs;
using EventSourcedLines.Ledger.Store;
using EventSourcedLines.Ledger.Times;

namespace EventSourcedLines.Ledger.Runs;

/// <summary>The commands that clients give on runs.</summary>
public sealed class RunCommands
{
    private readonly EventStore _store;
    private readonly DesignQueries _designs;
    private readonly RunQueries _runs;
    private readonly TimeSetQueries _times;
    private readonly Limits _limits;

    internal RunCommands(
        EventStore store,
        DesignQueries designs,
        RunQueries runs,
        TimeSetQueries times,
        Limits limits
    ) => (_store, _designs, _runs, _times, _limits) = (store, designs, runs, times, limits);

    public async Task<Receipt> StartAsync(StartRunRequest request, Caller caller)
    {
        var command = Command.Of(request, caller.Actor);
        var (current, chosen) = await _designs.ReadAsync(request.Name, request.At, caller.Token);
        var resolved = await _times.ResolveAsync(chosen.Design, caller.Token);
        var queued = await _runs.CountOpenAsync(caller.Token);
        return await _store.ExecuteAsync<Run>(
            RunStream.Instance.StreamOf(RandomNumberGenerator.GetHexString(16, lowercase: true)),
            command with
            {
                ExpectedRevision = 0,
            },
            existing =>
            {
                if (existing is not null)
                    throw new AlreadyExistsException("RUN_EXISTS", $"The id {existing.Id} is taken. Try again.");
                command.EnsureExpects(DesignStream.Instance.StreamOf(current.Name), current.Revision);
                var requested = RunDecisions.Request(current, chosen, resolved, request.Options, _limits);
                _limits.EnsureRoomInQueue(queued);
                requested.TraceParent = Activity.Current is { Recorded: true, Id: { } trace } ? trace : "";
                return requested;
            },
            caller.Token
        );
    }

    /// <summary>Cancels a run, and with a study the trials that have not ended.</summary>
    public async Task<Receipt> CancelAsync(CancelRunRequest request, Caller caller)
    {
        var receipt = await _store.ExecuteAsync<Run>(
            RunStream.Instance.StreamOf(request.Id),
            Command.Of(request, caller.Actor),
            run => RunDecisions.Cancel(run ?? throw RunStream.Instance.NotFound(request.Id)),
            caller.Token
        );
        foreach (var trial in await _runs.OpenTrialsAsync(request.Id, caller.Token))
            await CancelTrialAsync(trial, new Command(caller.Actor, request.Reason), caller.Token);
        return receipt;
    }

    /// <summary>Ends a run that no worker could ever start, so that it does not hold up the queue.</summary>
    public Task FailAsync(string id, string worker, string error) =>
        _store.ExecuteAsync<Run>(
            RunStream.Instance.StreamOf(id),
            new Command($"worker:{worker}"),
            run => run!.HasEnded ? null : new RunFailed { Error = error },
            CancellationToken.None
        );

    internal Task CancelTrialAsync(string id, Command command, CancellationToken token) =>
        _store.ExecuteAsync<Run>(
            RunStream.Instance.StreamOf(id),
            command,
            trial => trial!.HasEnded ? null : RunDecisions.Cancel(trial),
            token
        );
}
