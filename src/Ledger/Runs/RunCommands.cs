using System.Security.Cryptography;
using EventSourcedLines.Ledger.Designs;
using EventSourcedLines.Ledger.Store;

namespace EventSourcedLines.Ledger.Runs;

/// <summary>The commands that clients give on runs.</summary>
public sealed class RunCommands
{
    private readonly EventStore _store;
    private readonly DesignQueries _designs;

    internal RunCommands(EventStore store, DesignQueries designs) => (_store, _designs) = (store, designs);

    public async Task<Receipt> StartAsync(StartRunRequest request, Caller caller)
    {
        var command = Command.Of(request, caller.Actor);
        var (current, chosen) = await _designs.ReadAsync(request.Name, request.At, caller.Token);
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
                return RunDecisions.Request(current, chosen, request.Options);
            },
            caller.Token
        );
    }

    public Task<Receipt> CancelAsync(CancelRunRequest request, Caller caller) =>
        _store.ExecuteAsync<Run>(
            RunStream.Instance.StreamOf(request.Id),
            Command.Of(request, caller.Actor),
            run => RunDecisions.Cancel(run ?? throw RunStream.Instance.NotFound(request.Id)),
            caller.Token
        );
}
