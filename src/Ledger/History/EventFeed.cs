using System.Globalization;
using System.Runtime.CompilerServices;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Ledger.Store;
using Npgsql;

namespace EventSourcedLines.Ledger.History;

/// <summary>
/// Follows the store in the order of its sequence. Writers take their numbers before they commit, so a missing number
/// may still appear. The feed never passes one: it waits a moment and then takes the number itself with a tombstone.
/// Either the writer commits first, or its append fails and is tried again with a later number.
/// </summary>
public sealed class EventFeed
{
    private const int Window = 2000;
    private const int BatchSize = 200;
    private const int BatchBytes = 1 << 20;
    private const string FenceStream = "gaps";

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(40);
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(400);

    private readonly Database _database;

    internal EventFeed(Database database) => _database = database;

    /// <summary>The cursor of the newest event.</summary>
    public async Task<string> EndAsync(CancellationToken token) =>
        (await LastPositionAsync(token)).ToString(CultureInfo.InvariantCulture);

    /// <summary>It holds one small batch and no connection while the reader is busy.</summary>
    public async IAsyncEnumerable<Event> WatchAsync(
        WatchEventsRequest request,
        [EnumeratorCancellation] CancellationToken token
    )
    {
        var (names, kinds) = (request.DesignNames.ToArray(), EventMessages.Kinds(request.Kinds));
        var position = request.Cursor.Length == 0 ? 0 : EventMessages.PositionOf(request.Cursor);
        var end = await LastPositionAsync(token);
        if (position > end)
            throw new BadInputException("cursor", $"The cursor {position} lies past this store's newest event, {end}.");

        var waited = TimeSpan.Zero;
        while (!request.StopAtEnd || position < end)
        {
            var (settled, afterGap) = await SettledAsync(position, token);
            var caughtUp = settled - position < Window;
            waited = settled > position ? TimeSpan.Zero : waited;
            while (position < settled)
            {
                var (batch, reached) = await BatchAsync(position, settled, names, kinds, token);
                foreach (var message in batch)
                    yield return message;
                position = reached;
            }

            if (afterGap is { } next && (waited >= Patience || DateTime.UtcNow - next.Time > Patience))
                await FenceAsync(settled + 1, next.Position - 1, token);
            else if (caughtUp && (!request.StopAtEnd || position < end))
            {
                await Task.Delay(Pause, token);
                waited += afterGap is null ? TimeSpan.Zero : Pause;
            }
        }
    }

    private Task<long> LastPositionAsync(CancellationToken token) =>
        _database.FirstAsync(
            new Sql("select coalesce(max(seq_id), 0) from lines.mt_events"),
            row => row.GetInt64(0),
            token
        );

    // The last number up to which none is missing, and the first event beyond the gap that follows it, if there is one.
    private async Task<(long Settled, (long Position, DateTime Time)? AfterGap)> SettledAsync(
        long after,
        CancellationToken token
    )
    {
        var sql = new Sql(
            $"select seq_id, timestamp from lines.mt_events where seq_id > $1 order by 1 limit {Window}",
            after
        );
        foreach (
            var row in await _database.ListAsync(
                sql,
                row => (Position: row.GetInt64(0), Time: row.GetDateTime(1)),
                token
            )
        )
        {
            if (row.Position != after + 1)
                return (after, row);
            after++;
        }
        return (after, null);
    }

    private async Task<(List<Event> Batch, long Reached)> BatchAsync(
        long after,
        long upTo,
        string[] names,
        string[] kinds,
        CancellationToken token
    )
    {
        var sql = new Sql(
            $"""
            {EventReader.SelectWithDesign}
            where h.position > $1 and h.position <= $2
              and (cardinality($3) = 0 or h.design = any($3)) and (cardinality($4) = 0 or h.kind = any($4))
            order by h.position limit {BatchSize}
            """,
            after,
            upTo,
            names,
            kinds
        );
        var (batch, bytes) = (new List<Event>(), 0);
        await foreach (var message in _database.RowsAsync(sql, EventMessages.Read, token))
        {
            batch.Add(message);
            bytes += message.CalculateSize();
            if (batch.Count == BatchSize || bytes > BatchBytes)
                return (batch, EventMessages.PositionOf(message.Cursor));
        }
        return (batch, upTo);
    }

    private async Task FenceAsync(long first, long last, CancellationToken token)
    {
        Sql[] fence =
        [
            new("set local lock_timeout = '1s'"),
            new("insert into lines.mt_streams (id, version) values ($1, 0) on conflict do nothing", FenceStream),
            new(
                $$"""
                insert into lines.mt_events (seq_id, id, stream_id, version, data, type)
                select number, gen_random_uuid(), $1, number, '{}', '{{EventReader.Tombstone}}'
                from generate_series($2, $3) number on conflict do nothing
                """,
                FenceStream,
                first,
                last
            ),
        ];
        try
        {
            await _database.ExecuteAsync(fence, token);
        }
        catch (PostgresException error)
            when (error.SqlState is PostgresErrorCodes.LockNotAvailable or PostgresErrorCodes.DeadlockDetected)
        {
            // A writer holds the number and has not committed yet. The next round asks again.
        }
    }
}
