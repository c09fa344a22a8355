using EventSourcedLines.Ledger.Store;
using Npgsql;

namespace EventSourcedLines.Ledger.Runs;

/// <summary>
/// One worker slot's access to the job queue. The queue is the runs that have not ended, so a job is stored with its
/// request and cannot be lost. A lease is an advisory lock on this slot's own connection: it ends when the process
/// dies, or when the connection has been silent for 15 s because the process froze or its machine went away.
/// </summary>
public sealed class RunLeases : IAsyncDisposable
{
    private const int MostCandidates = 1000;

    private readonly NpgsqlConnection _connection;
    private readonly Database _database;

    private RunLeases(NpgsqlDataSource source, NpgsqlConnection connection) =>
        (_connection, _database) = (connection, new Database(source, connection));

    /// <summary>
    /// Leases the oldest run that has not ended and that nobody holds, and gives its id. Trials of studies give way to
    /// other runs, and a study itself has work only while none of its trials has.
    /// </summary>
    /// <param name="only">Considers no other run than this one and its trials.</param>
    public async Task<string?> TryLeaseAsync(string? only, CancellationToken token)
    {
        var open = new Sql(
            $"""
            select stream from lines.runs
            where {RunQueries.IsOpen} and ($1 = '' or stream = $1 or study = $1) and not exists (
                select from lines.runs trial
                where trial.study <> '' and trial.study = runs.stream and {RunQueries.IsOpen})
            order by study <> '', create_time limit {MostCandidates}
            """,
            only is null ? "" : RunStream.Instance.StreamOf(only)
        );
        foreach (var stream in await _database.ListAsync(open, row => row.GetString(0), token))
        {
            var lease = new Sql("select pg_try_advisory_lock(hashtextextended($1, 0))", stream);
            if (await _database.FirstAsync(lease, row => row.GetBoolean(0), token))
                return StreamKind.IdOf(stream);
        }
        return null;
    }

    /// <summary>Keeps the lease alive and reads the run's summary. It throws when the lease is lost.</summary>
    public Task<Run> RenewAsync(string id, CancellationToken token) =>
        new RunQueries(_database).SummaryAsync(id, token);

    public Task ReleaseAsync(CancellationToken token) =>
        _database.ExecuteAsync(new Sql("select pg_advisory_unlock_all()"), token);

    public ValueTask DisposeAsync() => _connection.DisposeAsync();

    /// <param name="unpooled">Closing a pooled connection would keep its session, and with it the lease.</param>
    internal static async Task<RunLeases> OpenAsync(NpgsqlDataSource unpooled, CancellationToken token) =>
        new(unpooled, await unpooled.OpenConnectionAsync(token));
}
