using System.Runtime.CompilerServices;
using EventSourcedLines.Ledger.Designs;
using EventSourcedLines.Ledger.Store;
using Npgsql;

namespace EventSourcedLines.Ledger.Runs;

/// <summary>Reads and follows runs.</summary>
public sealed class RunQueries
{
    private static readonly TimeSpan ShortestPause = TimeSpan.FromMilliseconds(15);
    private static readonly TimeSpan LongestPause = TimeSpan.FromMilliseconds(150);

    private readonly Database _database;

    internal RunQueries(Database database) => _database = database;

    public async Task<Run> GetAsync(string id, CancellationToken token) =>
        (Run?)(await new EventReader(_database).CurrentAsync(RunStream.Instance.StreamOf(id), token))?.Body
        ?? throw RunStream.Instance.NotFound(id);

    public async Task<ListRunsResponse> ListAsync(ListRunsRequest request, CancellationToken token)
    {
        var paging = new Paging(request);
        var sql = new Sql(
            """
            select summary from lines.runs
            where ($1 = '' or design = $1) and ($2 = 0 or run_state = $2)
              and ($3 = '' or (create_time, stream) < (select create_time, stream from lines.runs where stream = $3))
            order by create_time desc, stream desc limit $4
            """,
            request.Name,
            (int)request.State,
            paging.After ?? "",
            paging.Size + 1
        );
        var rows = _database
            .RowsAsync(sql, ReadSummary, token)
            .Select(run => (RunStream.Instance.StreamOf(run.Id), run));
        var response = new ListRunsResponse();
        response.NextPageToken = await paging.FillAsync(response.Runs, rows);
        if (response.Runs.Count == 0 && request.Name.Length > 0)
            await new DesignQueries(_database).ReadAsync(request.Name, null, token);
        return response;
    }

    /// <summary>The run's summary now and after each change, and at last the whole of the ended run.</summary>
    public async IAsyncEnumerable<Run> WatchAsync(string id, [EnumeratorCancellation] CancellationToken token)
    {
        var (sent, pause) = (0, ShortestPause);
        while (true)
        {
            var run = await _database.FirstAsync(SummaryOf(id), ReadSummary, token)
                ?? throw RunStream.Instance.NotFound(id);
            if (run.HasEnded)
            {
                yield return await GetAsync(id, token);
                yield break;
            }
            if (run.Revision > sent)
                yield return run;
            sent = run.Revision;

            // Short runs are answered at once, and long ones cost little.
            await Task.Delay(pause, token);
            pause = pause < LongestPause ? pause * 1.05 : LongestPause;
        }
    }

    internal static Sql SummaryOf(string id) =>
        new("select summary from lines.runs where stream = $1", RunStream.Instance.StreamOf(id));

    internal static Run ReadSummary(NpgsqlDataReader row) => Run.Parser.ParseFrom(row.GetFieldValue<byte[]>(0));
}
