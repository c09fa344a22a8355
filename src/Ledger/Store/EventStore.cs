using EventSourcedLines.Engine.Validation;
using Google.Protobuf;
using JasperFx;
using Marten;
using Microsoft.Extensions.Caching.Memory;
using Npgsql;

namespace EventSourcedLines.Ledger.Store;

/// <summary>The one path that every write takes: load, decide, append.</summary>
internal sealed class EventStore : IAsyncDisposable
{
    private const int MostTries = 30;
    private const long CacheBytes = 32 << 20;

    private readonly Database _database;
    private readonly TimeProvider _clock;
    private readonly InlineProjections _projections = new();

    // The last state that this process saw of each stream. Only the holder of the stream's turn touches an entry,
    // and a stale one costs a second try, because the append checks the revision.
    private readonly MemoryCache _states = new(new MemoryCacheOptions { SizeLimit = CacheBytes });

    // Writers of one stream in one process queue here, since all but one would lose the race in the database.
    private readonly SemaphoreSlim[] _turns = [.. Enumerable.Range(0, 1024).Select(_ => new SemaphoreSlim(1))];

    public EventStore(NpgsqlDataSource pool, Database database, TimeProvider clock)
    {
        _database = database;
        _clock = clock;
        Marten = new(() => MartenSetup.Open(pool, _projections));
    }

    /// <summary>Built on first use, which a program that only reads never pays for.</summary>
    public Lazy<DocumentStore> Marten { get; }

    /// <param name="decide">Gives the event for a state (null before the first), or null for no change. It must not change the state.</param>
    /// <param name="vet">May refuse the state that the event would give, for reasons that lie in other streams.</param>
    public async Task<Receipt> ExecuteAsync<TState>(
        string stream,
        Command command,
        Func<TState?, IMessage?> decide,
        CancellationToken token,
        Func<TState, Task>? vet = null
    )
        where TState : class, IMessage
    {
        var turn = _turns[(uint)stream.GetHashCode() % _turns.Length];
        await turn.WaitAsync(token);
        try
        {
            for (var tries = 1; ; tries++)
            {
                try
                {
                    if (
                        await TryAsync(
                            stream,
                            command,
                            body => decide((TState?)body),
                            body => vet?.Invoke((TState)body) ?? Task.CompletedTask,
                            token
                        ) is
                        { } receipt
                    )
                        return receipt;
                }
                catch (Exception error) when (IsLostRace(error) && tries < MostTries)
                {
                    if (await FirstAnswerAsync(command, token) is { } answer)
                        return answer;
                    await Task.Delay(Random.Shared.Next(tries * 3), token);
                }
            }
        }
        finally
        {
            turn.Release();
        }
    }

    /// <summary>The receipt of the event that this request id has stored already, if any.</summary>
    public async Task<Receipt?> FirstAnswerAsync(Command command, CancellationToken token)
    {
        if (command.RequestId.Length == 0)
            return null;
        var sql = new Sql($"{EventReader.SelectWithDesign} where h.request_id = $1", command.RequestId);
        var found = await _database.ListAsync(sql, row => (EventReader.Read(row), row.GetString(7)), token);
        if (found is not [var (first, design)])
            return null;
        return first.RequestHash == command.RequestHash
            ? ReceiptOf(first.Stream, design, first.Revision, first.Hash)
            : throw new AlreadyExistsException(
                "REQUEST_ID_REUSED",
                $"The request id \"{command.RequestId}\" was used for another command. Give each command its own."
            );
    }

    public async ValueTask DisposeAsync()
    {
        _states.Dispose();
        if (Marten.IsValueCreated)
            await Marten.Value.DisposeAsync();
    }

    // Null asks for another try: only an append proves a remembered state current, so nothing else may rest on one.
    private async Task<Receipt?> TryAsync(
        string stream,
        Command command,
        Func<IMessage?, IMessage?> decide,
        Func<IMessage, Task> vet,
        CancellationToken token
    )
    {
        var remembered = _states.TryGetValue(stream, out StreamState? state);
        _states.Remove(stream);
        state ??= await new EventReader(_database).CurrentAsync(stream, token);

        (StoredEvent Stored, StreamState After)? next = null;
        try
        {
            if (state is not null || command.ExpectedRevision != 0)
                command.EnsureExpects(
                    stream,
                    state?.Revision ?? throw StreamKind.Of(stream).NotFound(StreamKind.IdOf(stream))
                );
            if (decide(state?.Body) is { } data)
            {
                var made = StoredEvent.Next(stream, state, data, command, _clock.GetUtcNow().UtcDateTime);
                next = (made, StreamKind.Evolve(state, made));
                await vet(next.Value.After.Body);
            }
        }
        catch (Exception refusal) when (refusal is RefusalException or BadInputException)
        {
            if (remembered)
                return null;
            if (await FirstAnswerAsync(command, token) is { } answer)
                return answer;
            throw;
        }

        if (next is not var (stored, after))
            return remembered ? null : await FirstAnswerAsync(command, token) ?? ReceiptOf(state!, unchanged: true);

        await AppendAsync(stored, after, token);
        _states.Set(stream, after, new MemoryCacheEntryOptions { Size = after.Body.CalculateSize() });
        return ReceiptOf(after, unchanged: false);
    }

    private async Task AppendAsync(StoredEvent stored, StreamState after, CancellationToken token)
    {
        await using var session = Marten.Value.LightweightSession();
        var action =
            stored.Revision == 1
                ? session.Events.StartStream(stored.Stream, stored.Data)
                : session.Events.Append(stored.Stream, stored.Revision, stored.Data);
        var wrapper = action.Events[0];
        wrapper.Timestamp = stored.Time;
        foreach (var (name, value) in stored.Headers)
            wrapper.SetHeader(name, value);
        _projections.Expect(wrapper, stored, after);
        await session.SaveChangesAsync(token);
    }

    private static Receipt ReceiptOf(StreamState state, bool unchanged)
    {
        var design = StreamKind.Of(state.Stream).DesignOf(state.Body);
        var receipt = ReceiptOf(state.Stream, design, state.Revision, state.Hash);
        receipt.Unchanged = unchanged;
        return receipt;
    }

    private static Receipt ReceiptOf(string stream, string design, int revision, string hash)
    {
        var receipt = StreamKind.Of(stream).ReceiptFor(StreamKind.IdOf(stream), design);
        (receipt.Stream, receipt.Revision, receipt.Hash) = (stream, revision, hash);
        return receipt;
    }

    private static bool IsLostRace(Exception? error) =>
        error switch
        {
            null => false,
            ConcurrencyException or global::Marten.Exceptions.ExistingStreamIdCollisionException => true,
            PostgresException postgres => postgres.SqlState
                is PostgresErrorCodes.UniqueViolation
                    or PostgresErrorCodes.NotNullViolation
                    or PostgresErrorCodes.DeadlockDetected
                    or PostgresErrorCodes.SerializationFailure,
            _ => IsLostRace(error.InnerException),
        };
}
