using Grpc.Core;
using Grpc.Net.Client;

namespace EventSourcedLines.Harness;

/// <summary>A `lines serve` process on loopback, and clients with gRPC's default settings.</summary>
public sealed class RunningServer : IAsyncDisposable
{
    private RunningServer(ChildProcess process, Uri http, Uri grpc)
    {
        (Process, GrpcAddress) = (process, grpc);
        Http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = http };
        Channel = GrpcChannel.ForAddress(
            grpc,
            new()
            {
                HttpHandler = new SocketsHttpHandler { UseProxy = false },
                DisposeHttpClient = true,
            }
        );
    }

    public ChildProcess Process { get; }
    public Uri GrpcAddress { get; }
    public HttpClient Http { get; }
    public GrpcChannel Channel { get; }

    public DesignService.DesignServiceClient Designs => new(Channel);
    public RunService.RunServiceClient Runs => new(Channel);
    public HistoryService.HistoryServiceClient History => new(Channel);
    public AuditService.AuditServiceClient Audit => new(Channel);

    public TimeSetService.TimeSetServiceClient TimeSets => new(Channel);

    public KeyService.KeyServiceClient Keys => new(Channel);

    public static async Task<RunningServer> WhenReadyAsync(ChildProcess process) =>
        new(process, new Uri(await process.LineAsync("HTTP: ")), new Uri(await process.LineAsync("gRPC: ")));

    /// <summary>Every message of a run's watch. The last is the ended run.</summary>
    public async Task<List<Run>> WatchAsync(string run)
    {
        using var watch = Runs.WatchRun(new WatchRunRequest { Id = run }, deadline: DateTime.UtcNow + Patience.Limit);
        return await watch.ResponseStream.ReadAllAsync().ToListAsync();
    }

    public async ValueTask DisposeAsync()
    {
        Channel.Dispose();
        Http.Dispose();
        await Process.DisposeAsync();
    }
}
