namespace EventSourcedLines.Ledger.Tests;

/// <summary>Gives each test an empty store on real PostgreSQL.</summary>
public abstract class LedgerTest : IAsyncLifetime
{
    protected string Database { get; private set; } = "";

    protected LinesLedger Store { get; private set; } = null!;

    protected SteppingClock Clock { get; } = new();

    public async ValueTask InitializeAsync()
    {
        Database = await (await TestContext.Current.GetFixture<TestPostgres>())!.NewDatabaseAsync();
        Store = await LinesLedger.OpenAsync(Database, Clock);
    }

    public async ValueTask DisposeAsync()
    {
        await Store.DisposeAsync();
        GC.SuppressFinalize(this);
    }

    protected static async Task AssertRefusedAsync(string reason, Func<Task> command) =>
        Assert.Equal(reason, (await Assert.ThrowsAnyAsync<RefusalException>(command)).Reason);

    protected Task<object?> SqlAsync(string sql) => TestPostgres.ExecuteAsync(Database, sql);

    /// <summary>Changes events as the database's owner could, by switching the guard off.</summary>
    protected Task TamperAsync(string sql) => SqlAsync($"set session_replication_role = replica; {sql}");

    protected Task<Verification> VerifyAsync(params string[] receipts) =>
        Store.Audit.VerifyAsync(new VerifyStoreRequest { Receipts = { receipts } }, default);

    /// <summary>The real time, which a test can shift.</summary>
    protected sealed class SteppingClock : TimeProvider
    {
        public TimeSpan Shift { get; set; }

        public override DateTimeOffset GetUtcNow() => base.GetUtcNow() + Shift;
    }
}
