using System.Runtime.CompilerServices;
using EventSourcedLines.Ledger.Designs;
using EventSourcedLines.Ledger.Store;
using Npgsql;

namespace EventSourcedLines.Ledger.Runs;

/// <summary>Reads and follows runs.</summary>
public sealed class RunQueries
{
    private const int LargestWatched = 3 << 20;
    internal static readonly string IsOpen = $"run_state <= {(int)RunState.Running}";
    private static readonly string EndedTrials =
        $"(select count(*) from lines.runs trial where trial.study <> '' and trial.study = runs.stream and not {IsOpen})";
    private static readonly TimeSpan ShortestPause = TimeSpan.FromMilliseconds(15);
    private static readonly TimeSpan LongestPause = TimeSpan.FromMilliseconds(150);

    private readonly Database _database;

    internal RunQueries(Database database) => _database = database;

    public Task<Run> GetAsync(string id, CancellationToken token) => ReadAsync("state", id, token);

    /// <summary>The run without its layouts, trials and progress.</summary>
    public Task<Run> SummaryAsync(string id, CancellationToken token) => ReadAsync("summary", id, token);

    /// <summary>How many runs wait or are being solved, a study counting as one.</summary>
    public Task<long> CountOpenAsync(CancellationToken token) =>
        _database.FirstAsync(
            new Sql($"select count(*) from lines.runs where {IsOpen} and study = ''"),
            row => row.GetInt64(0),
            token
        );

    /// <summary>How many solves wait for a worker, trials of studies included.</summary>
    public Task<long> CountWaitingAsync(CancellationToken token) =>
        _database.FirstAsync(
            new Sql($"select count(*) from lines.runs where run_state = {(int)RunState.Queued}"),
            row => row.GetInt64(0),
            token
        );

    public async Task<ListRunsResponse> ListAsync(ListRunsRequest request, CancellationToken token)
    {
        var paging = new Paging(request);
        var sql = new Sql(
            $"""
            select summary, {EndedTrials} from lines.runs
            where study = $5 and ($1 = '' or design = $1) and ($2 = 0 or run_state = $2)
              and ($3 = '' or (create_time, stream) < (select create_time, stream from lines.runs where stream = $3))
            order by create_time desc, stream desc limit $4
            """,
            request.DesignName,
            (int)request.State,
            paging.After ?? "",
            paging.Size + 1,
            RunStream.StudyStream(request.Study)
        );
        var rows = _database.RowsAsync(sql, Read, token).Select(run => (RunStream.Instance.StreamOf(run.Id), run));
        var response = new ListRunsResponse();
        response.NextPageToken = await paging.FillAsync(response.Runs, rows);
        if (
            response.Runs.Count == 0
            && request.DesignName.Length > 0
            && await new EventReader(_database).CurrentAsync(DesignStream.Instance.StreamOf(request.DesignName), token)
                is null
        )
            throw DesignStream.Instance.NotFound(request.DesignName);
        return response;
    }

    /// <summary>The run's summary now and after each change, and at last the whole of the ended run.</summary>
    public async IAsyncEnumerable<Run> WatchAsync(string id, [EnumeratorCancellation] CancellationToken token)
    {
        var (sent, pause) = ((0, 0), ShortestPause);
        while (true)
        {
            var run = await SummaryAsync(id, token);
            if (run.HasEnded)
            {
                var whole = await GetAsync(id, token);
                yield return whole.CalculateSize() <= LargestWatched ? whole : run;
                yield break;
            }
            if ((run.Revision, run.EndedTrialCount) != sent)
                yield return run;
            sent = (run.Revision, run.EndedTrialCount);

            // Short runs are answered at once, and long ones cost little.
            await Task.Delay(pause, token);
            pause = pause < LongestPause ? pause * 1.05 : LongestPause;
        }
    }

    /// <summary>Ids of a study's trials that have not ended. Queued ones come first, so that cancelling frees no worker for them.</summary>
    internal Task<List<string>> OpenTrialsAsync(string study, CancellationToken token) =>
        _database.ListAsync(
            new Sql(
                $"select stream from lines.runs where study <> '' and study = $1 and {IsOpen} order by run_state",
                RunStream.StudyStream(study)
            ),
            row => StreamKind.IdOf(row.GetString(0)),
            token
        );

    /// <summary>Every trial of a study that has been queued, whole, by its id.</summary>
    internal async Task<Dictionary<string, Run>> TrialsAsync(string study, CancellationToken token) =>
        (
            await _database.ListAsync(
                new Sql(
                    "select state, 0 from lines.runs where study <> '' and study = $1",
                    RunStream.StudyStream(study)
                ),
                Read,
                token
            )
        ).ToDictionary(trial => trial.Id);

    private async Task<Run> ReadAsync(string column, string id, CancellationToken token) =>
        await _database.FirstAsync(
            new Sql(
                $"select {column}, {EndedTrials} from lines.runs where stream = $1",
                RunStream.Instance.StreamOf(id)
            ),
            Read,
            token
        ) ?? throw RunStream.Instance.NotFound(id);

    private static Run Read(NpgsqlDataReader row)
    {
        var run = Run.Parser.ParseFrom(row.GetFieldValue<byte[]>(0));
        run.EndedTrialCount = (int)row.GetInt64(1);
        return run;
    }
}
