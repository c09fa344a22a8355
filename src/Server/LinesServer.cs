using System.Net;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Ledger;
using EventSourcedLines.Server.Services;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace EventSourcedLines.Server;

/// <summary>The gRPC services on Kestrel.</summary>
public sealed class LinesServer : IAsyncDisposable
{
    public const int LargestRequestBytes = 64 << 20;

    private readonly WebApplication _app;
    private ListenOptions? _http;
    private ListenOptions? _grpc;

    private LinesServer(LinesLedger ledger, ServerSettings settings, ILoggerFactory logs)
    {
        var builder = WebApplication.CreateEmptyBuilder(
            new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory }
        );
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => Listen(kestrel, settings));
        builder.Services.AddSingleton(logs).AddSingleton(ledger).AddSingleton(settings.SigningKey).AddRoutingCore();
        // The program that hosts the server handles signals, since it has a worker and a database to stop as well.
        builder.Services.AddSingleton<IHostLifetime, HostedLifetime>();
        builder.Services.Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(5));
        builder.Services.AddSingleton<CallGuard>();
        builder.Services.AddGrpc(grpc =>
        {
            grpc.MaxReceiveMessageSize = LargestRequestBytes;
            grpc.Interceptors.Add<CallGuard>();
        });
        if (settings.Network is not null)
            NetworkFeatures.Add(builder.Services);

        _app = builder.Build();
        if (settings.Network is not null)
            NetworkFeatures.Map(_app);
        _app.MapGrpcService<DesignApi>();
        _app.MapGrpcService<RunApi>();
        _app.MapGrpcService<HistoryApi>();
        _app.MapGrpcService<AuditApi>();
    }

    public Uri? HttpAddress => AddressOf(_http);

    public Uri? GrpcAddress => AddressOf(_grpc);

    public static async Task<LinesServer> StartAsync(
        LinesLedger ledger,
        ServerSettings settings,
        ILoggerFactory logs,
        CancellationToken token
    )
    {
        if (settings.Network is { Address: var address } && !IPAddress.IsLoopback(address))
            throw new BadInputException(
                "--host",
                $"With no identity configured, the server listens on loopback only, not on {address}."
            );
        var server = new LinesServer(ledger, settings, logs);
        try
        {
            await server._app.StartAsync(token);
            return server;
        }
        catch
        {
            await server._app.DisposeAsync();
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _app.StopAsync();
        await _app.DisposeAsync();
    }

    private void Listen(KestrelServerOptions kestrel, ServerSettings settings)
    {
        kestrel.AddServerHeader = false;
        kestrel.Limits.MaxRequestBodySize = LargestRequestBytes * 3L / 2;
        // A feed's reader may pause for as long as it likes. Flow control bounds what it holds.
        kestrel.Limits.MinResponseDataRate = null;
        kestrel.ListenUnixSocket(settings.SocketPath, socket => socket.Protocols = HttpProtocols.Http2);
        if (settings.Network is not { } network)
            return;
        kestrel.Listen(network.Address, network.HttpPort, port => (_http = port).Protocols = HttpProtocols.Http1);
        kestrel.Listen(network.Address, network.GrpcPort, port => (_grpc = port).Protocols = HttpProtocols.Http2);
    }

    private static Uri? AddressOf(ListenOptions? port) => port is null ? null : new Uri($"http://{port.IPEndPoint}");

    private sealed class HostedLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
