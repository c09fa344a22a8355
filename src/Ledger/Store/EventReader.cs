using System.Runtime.CompilerServices;
using System.Text.Json;
using Npgsql;

namespace EventSourcedLines.Ledger.Store;

/// <summary>Reads events as they are stored, and the states that they give.</summary>
internal sealed class EventReader(Database database)
{
    /// <summary>The columns that <see cref="Read"/> takes, from the events' table under the alias e.</summary>
    public const string Columns =
        "e.seq_id, e.stream_id, e.version, e.type, e.timestamp, e.data::text, e.headers::text";

    /// <summary>Those columns and then the design's name, joined from the history under the alias h.</summary>
    public const string SelectWithDesign =
        $"select {Columns}, h.design from lines.history h join lines.mt_events e on e.seq_id = h.position";

    /// <summary>Marten's kind for a sequence number that no event will ever have.</summary>
    public const string Tombstone = "tombstone";

    private const int PageSize = 500;

    public static StoredEvent Read(NpgsqlDataReader row)
    {
        var headers = JsonElement.Parse(row.IsDBNull(6) ? "{}" : row.GetString(6));
        return new StoredEvent
        {
            Position = row.GetInt64(0),
            Stream = row.GetString(1),
            Revision = (int)row.GetInt64(2),
            Kind = row.GetString(3),
            Time = row.GetDateTime(4),
            DataJson = row.GetString(5),
            Headers =
                headers.ValueKind == JsonValueKind.Object
                    ? headers.EnumerateObject().ToDictionary(header => header.Name, header => header.Value.ToString())
                    : [],
        };
    }

    /// <summary>A stream's events in order. No connection is held while the caller works on one.</summary>
    public async IAsyncEnumerable<StoredEvent> EventsAsync(
        string stream,
        int after,
        int upTo,
        [EnumeratorCancellation] CancellationToken token
    )
    {
        while (after < upTo)
        {
            var sql = new Sql(
                $"select {Columns} from lines.mt_events e where stream_id = $1 and version > $2 and version <= $3 "
                    + $"order by version limit {PageSize}",
                stream,
                (long)after,
                (long)upTo
            );
            var page = await database.ListAsync(sql, Read, token);
            foreach (var stored in page)
                yield return stored;
            after = page.Count < PageSize ? upTo : page[^1].Revision;
        }
    }

    /// <summary>Every stream with its last revision, found from the events alone.</summary>
    public Task<List<(string Stream, int Revision)>> HeadsAsync(CancellationToken token) =>
        database.ListAsync(
            new Sql(
                $"select stream_id, max(version) from lines.mt_events where type <> '{Tombstone}' group by 1 order by 1"
            ),
            row => (row.GetString(0), (int)row.GetInt64(1)),
            token
        );

    public Task<StreamState?> CurrentAsync(string stream, CancellationToken token) =>
        StateAsync(stream, $"{StreamKind.Of(stream).Table} where stream = $1", [stream], token);

    /// <summary>The state at a revision that exists, replayed from the nearest snapshot.</summary>
    public async Task<StreamState> ReplayAsync(string stream, int revision, CancellationToken token)
    {
        const string nearest = "snapshots where stream = $1 and revision <= $2 order by revision desc limit 1";
        var state = await StateAsync(stream, nearest, [stream, revision], token);
        await foreach (var stored in EventsAsync(stream, state?.Revision ?? 0, revision, token))
            state = StreamKind.Evolve(state, stored);
        return state?.Revision == revision
            ? state
            : throw new InvalidDataException($"The store lacks events up to {stream}@{revision}.");
    }

    private Task<StreamState?> StateAsync(string stream, string source, object[] values, CancellationToken token) =>
        database.FirstAsync(
            new Sql($"select revision, hash, time, state from lines.{source}", values),
            row => new StreamState(
                stream,
                row.GetInt32(0),
                row.GetString(1),
                row.GetDateTime(2),
                StreamKind.Of(stream).Parser.ParseFrom(row.GetFieldValue<byte[]>(3))
            ),
            token
        );
}
