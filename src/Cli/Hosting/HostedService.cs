using EventSourcedLines.Server;
using Microsoft.Extensions.Logging;

namespace EventSourcedLines.Cli.Hosting;

/// <summary>The service in this process: for as long as `lines serve` runs, or for one command.</summary>
internal sealed class HostedService : IAsyncDisposable
{
    private readonly Home _home;

    private HostedService(Home home, OpenStore store, LinesServer server, string socket) =>
        (_home, Store, Server, Socket) = (home, store, server, socket);

    public OpenStore Store { get; }

    public LinesServer Server { get; }

    public string Socket { get; }

    public static async Task<HostedService> StartAsync(
        Home home,
        NetworkSettings? network,
        bool willWrite,
        ILoggerFactory logs,
        CancellationToken token
    )
    {
        var store = await OpenStore.OpenAsync(home, token);
        if (willWrite)
            store.Ledger.PrepareToWrite();
        try
        {
            var socket = Path.Combine(home.SocketFolder(), $"grpc-{Guid.NewGuid().ToString("N")[..12]}");
            var server = await LinesServer.StartAsync(
                store.Ledger,
                new ServerSettings(socket, home.SigningKey, network)
                {
                    LargestRequestBytes = Configuration.LargestRequestBytes,
                },
                logs,
                token
            );
            return new HostedService(home, store, server, socket);
        }
        catch
        {
            await store.DisposeAsync();
            throw;
        }
    }

    /// <summary>The socket of the `lines serve` that runs on this home and this database, if one does.</summary>
    public static async Task<string?> FindAnnouncedAsync(Home home, CancellationToken token)
    {
        var notice = NoticeOf(home);
        var socket = File.Exists(notice) ? await File.ReadAllTextAsync(notice, token) : "";
        return socket.Length > 0 && await UnixSockets.AnswersAsync(socket, token) ? socket : null;
    }

    /// <summary>Lets the home's other commands use this service instead of hosting their own.</summary>
    public void Announce() => File.WriteAllText(NoticeOf(_home), Socket);

    public async ValueTask DisposeAsync()
    {
        await Server.DisposeAsync();
        File.Delete(Socket);
        _home.ReleaseSocketFolder(Path.GetDirectoryName(Socket)!);
        await Store.DisposeAsync();
    }

    private static string NoticeOf(Home home)
    {
        var database = Home.Variable(OpenStore.DatabaseVariable);
        return Path.Combine(
            home.PrivateFolder("run"),
            database is null ? "server" : $"server-{Ledger.Audit.Hashes.Sha256(database)[..12]}"
        );
    }
}
