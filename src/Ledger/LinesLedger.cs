using EventSourcedLines.Ledger.Audit;
using EventSourcedLines.Ledger.Designs;
using EventSourcedLines.Ledger.History;
using EventSourcedLines.Ledger.Keys;
using EventSourcedLines.Ledger.Runs;
using EventSourcedLines.Ledger.Store;
using EventSourcedLines.Ledger.Times;
using Npgsql;

namespace EventSourcedLines.Ledger;

/// <summary>The record of designs and runs in one PostgreSQL database. Any number of processes may open it.</summary>
public sealed class LinesLedger : IAsyncDisposable
{
    private const int UsualPoolSize = 20;

    private readonly NpgsqlDataSource _pool;
    private readonly NpgsqlDataSource _leases;

    private LinesLedger(string connectionString, Limits limits, TimeProvider clock)
    {
        var settings = new NpgsqlConnectionStringBuilder(connectionString)
        {
            MaxAutoPrepare = 64,
            AutoPrepareMinUsages = 2,
        };
        // Npgsql's default would let one process take all of a default server's connections.
        if (!settings.ShouldSerialize("Maximum Pool Size"))
            settings.MaxPoolSize = UsualPoolSize;
        // A frozen writer must not hold its stream, and the feed behind it, for ever.
        settings.Options = $"{settings.Options} -c idle_in_transaction_session_timeout=15s";
        _pool = NpgsqlDataSource.Create(settings);

        settings.Pooling = false;
        settings.Options += " -c idle_session_timeout=15s";
        _leases = NpgsqlDataSource.Create(settings);

        Database = new Database(_pool);
        Store = new EventStore(_pool, Database, clock);
        Limits = limits;
        TimeSets = new TimeSetQueries(Database);
        TimeSetCommands = new TimeSetCommands(Store, TimeSets, limits);
        Designs = new DesignQueries(Database, TimeSets);
        Runs = new RunQueries(Database);
        DesignCommands = new DesignCommands(Store, Designs, Runs, TimeSets, limits);
        Studies = new StudySteps(Store, Designs, Runs, TimeSets);
        RunCommands = new RunCommands(Store, Designs, Runs, TimeSets, limits);
        Keys = new ApiKeys(Store, Database);
        Comparisons = new Comparisons(Designs, Runs, TimeSets);
        History = new HistoryQueries(Database, Designs, Runs);
        Feed = new EventFeed(Database);
        Audit = new StoreAudit(Database, clock);
    }

    public Limits Limits { get; }

    public TimeSetQueries TimeSets { get; }

    public TimeSetCommands TimeSetCommands { get; }

    public DesignQueries Designs { get; }
    public DesignCommands DesignCommands { get; }
    public RunQueries Runs { get; }
    public RunCommands RunCommands { get; }
    public StudySteps Studies { get; }

    public ApiKeys Keys { get; }

    public Comparisons Comparisons { get; }
    public HistoryQueries History { get; }
    public EventFeed Feed { get; }
    public StoreAudit Audit { get; }

    internal Database Database { get; }
    internal EventStore Store { get; }

    /// <summary>Connects, and creates the store if the database has none.</summary>
    public static async Task<LinesLedger> OpenAsync(
        string connectionString,
        TimeProvider? clock = null,
        Limits? limits = null,
        CancellationToken token = default
    )
    {
        var ledger = new LinesLedger(connectionString, limits ?? new Limits(), clock ?? TimeProvider.System);
        try
        {
            await StoreSchema.EnsureAsync(ledger.Database, ledger.Store.Marten, token);
            return ledger;
        }
        catch
        {
            await ledger.DisposeAsync();
            throw;
        }
    }

    /// <summary>True for a fault that passes once the database answers again.</summary>
    public static bool IsOutage(Exception? error) =>
        error is NpgsqlException { IsTransient: true } or PostgresException { SqlState: ['5', '7', ..] }
        || (error is not null && IsOutage(error.InnerException));

    /// <summary>Gets the first command's one-off work done while the caller is busy with something else.</summary>
    public void PrepareToWrite() => _ = Task.Run(() => Store.Marten.Value);

    /// <summary>Throws unless the database answers.</summary>
    public Task PingAsync(CancellationToken token) => Database.ExecuteAsync(new Sql("select 1"), token);

    public Task<RunLeases> OpenLeasesAsync(CancellationToken token) => RunLeases.OpenAsync(_leases, token);

    /// <summary>Starts a run that the caller has leased. Gives null when there is nothing left to solve.</summary>
    public async Task<RunAttempt?> StartAttemptAsync(
        string id,
        Func<Run, Design, Attempt> describe,
        CancellationToken token
    )
    {
        var run = await Runs.GetAsync(id, token);

        // A study's cancelling reaches its trials one by one, and may have been cut short before this one.
        if (
            run is { Study.Length: > 0, HasEnded: false }
            && (await Runs.SummaryAsync(run.Study, token)).CancelRequested
        )
            await RunCommands.CancelTrialAsync(id, new Command(StudySteps.ActorOf(run.Study)), token);
        var design = await TimeSets.ResolveAsync(await Designs.InputsOfAsync(run, token), token);
        return await RunAttempt.StartAsync(Store, run, design, describe(run, design), token);
    }

    public async ValueTask DisposeAsync()
    {
        TimeSets.Dispose();
        await Store.DisposeAsync();
        await _pool.DisposeAsync();
        await _leases.DisposeAsync();
    }
}
