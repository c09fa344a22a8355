using EventSourcedLines.Ledger.Store;
using Microsoft.Extensions.Caching.Memory;
using Npgsql;

namespace EventSourcedLines.Ledger.Times;

/// <summary>Reads time sets, and fills designs with them.</summary>
public sealed class TimeSetQueries : IDisposable
{
    private const long CachedSamples = 20_000_000;
    private readonly Database _database;
    private readonly MemoryCache _byLink = new(new MemoryCacheOptions { SizeLimit = CachedSamples });

    internal TimeSetQueries(Database database) => _database = database;

    /// <summary>Without its measurements.</summary>
    public async Task<RecordedTimeSet> GetAsync(string name, CancellationToken token) =>
        await _database.FirstAsync(
            new Sql("select summary from lines.times where stream = $1", TimeSetStream.Instance.StreamOf(name)),
            Read,
            token
        ) ?? throw TimeSetStream.Instance.NotFound(name);

    public async Task<PinnedTimeSet> WholeAsync(string name, CancellationToken token)
    {
        var recorded = (TimeSetRecorded)(await StateAsync(name, token)).Body;
        return new PinnedTimeSet(name, recorded.ContentHash, recorded.TimeSet);
    }

    public async Task<ListTimeSetsResponse> ListAsync(ListTimeSetsRequest request, CancellationToken token)
    {
        var paging = new Paging(request);
        var sql = new Sql(
            "select summary from lines.times where stream > $1 order by stream limit $2",
            paging.After ?? "",
            paging.Size + 1
        );
        var rows = _database
            .RowsAsync(sql, Read, token)
            .Select(set => (TimeSetStream.Instance.StreamOf(set.Name), new RecordedTimeSet(set) { Report = null }));
        var response = new ListTimeSetsResponse();
        response.NextPageToken = await paging.FillAsync(response.TimeSets, rows);
        return response;
    }

    /// <summary>The design as solvers and evaluators take it. One that links no set is returned as it is.</summary>
    public async Task<Design> ResolveAsync(Design design, CancellationToken token)
    {
        if (design.TimeSet is not { } link)
            return design;
        var set = await _byLink.GetOrCreateAsync((link.Name, link.ContentHash), async entry =>
        {
            var read = await WholeAsync(link.Name, token);
            entry.Size = read.Content.Series.Sum(series => series.Samples.Count);
            return read;
        });
        return set!.Resolve(design);
    }

    public void Dispose() => _byLink.Dispose();

    internal async Task<StreamState> StateAsync(string name, CancellationToken token) =>
        await new EventReader(_database).CurrentAsync(TimeSetStream.Instance.StreamOf(name), token)
        ?? throw TimeSetStream.Instance.NotFound(name);

    private static RecordedTimeSet Read(NpgsqlDataReader row) =>
        RecordedTimeSet.Parser.ParseFrom(row.GetFieldValue<byte[]>(0));
}
