using EventSourcedLines.Cli.Postgres;
using EventSourcedLines.Ledger;
using Npgsql;

namespace EventSourcedLines.Cli.Hosting;

/// <summary>The ledger on the database that LINES_DATABASE names, or else on the home's private one.</summary>
internal sealed class OpenStore(LinesLedger ledger, PrivateCluster? cluster) : IAsyncDisposable
{
    public const string DatabaseVariable = "LINES_DATABASE";

    public LinesLedger Ledger => ledger;

    public static async Task<OpenStore> OpenAsync(Home home, CancellationToken token)
    {
        var limits = Configuration.Limits();
        if (Home.Variable(DatabaseVariable) is { } outside)
        {
            try
            {
                return new OpenStore(
                    await LinesLedger.OpenAsync(ConnectionStrings.From(outside), limits: limits, token: token),
                    null
                );
            }
            catch (Exception error) when (error is NpgsqlException or System.Net.Sockets.SocketException)
            {
                throw new SetupException($"The database that {DatabaseVariable} names cannot be used: {error.Message}");
            }
        }

        var cluster = await PrivateCluster.JoinAsync(home, token);
        try
        {
            return new OpenStore(
                await LinesLedger.OpenAsync(cluster.ConnectionString, limits: limits, token: token),
                cluster
            );
        }
        catch
        {
            await cluster.DisposeAsync();
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await ledger.DisposeAsync();
        if (cluster is not null)
            await cluster.DisposeAsync();
    }
}
