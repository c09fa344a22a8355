using EventSourcedLines.Cli.Hosting;
using EventSourcedLines.Cli.Postgres;
using EventSourcedLines.Ledger;
using Npgsql;

namespace EventSourcedLines.Harness;

/// <summary>A real PostgreSQL server, started on first use, that gives each test a database of its own.</summary>
public sealed class TestPostgres : IAsyncDisposable
{
    private readonly Scratch _home = new();
    private readonly Lazy<Task<PrivateCluster>> _cluster;
    private int _databases;

    public TestPostgres() => _cluster = new(StartAsync);

    /// <summary>The server's first process, for tests that kill it. It comes back by itself.</summary>
    public int ProcessId => Postmaster.Read(_home.PathOf("postgres/data"))!.ProcessId;

    public bool IsReady => Postmaster.Read(_home.PathOf("postgres/data")) is { IsReady: true };

    /// <summary>The connection string of a new database, which holds an empty store unless it is to be bare.</summary>
    public async Task<string> NewDatabaseAsync(bool bare = false)
    {
        var server = (await _cluster.Value).ConnectionString;
        var name = $"test{Interlocked.Increment(ref _databases)}";
        await ExecuteAsync(server, $"create database {name} template {(bare ? "template0" : "empty_store")}");
        return On(server, name);
    }

    public static async Task<object?> ExecuteAsync(string connectionString, string sql)
    {
        await using var source = NpgsqlDataSource.Create(connectionString);
        await using var command = source.CreateCommand(sql);
        return await command.ExecuteScalarAsync();
    }

    /// <summary>A connection string as pg_dump and its kin take it.</summary>
    public static string ForClientPrograms(string connectionString)
    {
        var settings = new NpgsqlConnectionStringBuilder(connectionString);
        return $"host={settings.Host} user={settings.Username} dbname={settings.Database}";
    }

    public async ValueTask DisposeAsync()
    {
        if (_cluster.IsValueCreated)
            await (await _cluster.Value).DisposeAsync();
        _home.Dispose();
    }

    private async Task<PrivateCluster> StartAsync()
    {
        var cluster = await PrivateCluster.JoinAsync(new Home(_home.Folder), CancellationToken.None);
        await ExecuteAsync(cluster.ConnectionString, "create database empty_store");
        await (await LinesLedger.OpenAsync(On(cluster.ConnectionString, "empty_store"))).DisposeAsync();
        return cluster;
    }

    private static string On(string server, string database) =>
        new NpgsqlConnectionStringBuilder(server) { Database = database }.ConnectionString;
}
