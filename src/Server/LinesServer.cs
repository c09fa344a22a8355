using System.Net;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Ledger;
using EventSourcedLines.Server.Access;
using EventSourcedLines.Server.Services;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Https;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace EventSourcedLines.Server;

/// <summary>The gRPC services on Kestrel.</summary>
public sealed class LinesServer : IAsyncDisposable
{
    private readonly WebApplication _app;
    private readonly string _scheme;
    private ListenOptions? _http;
    private ListenOptions? _grpc;

    private LinesServer(LinesLedger ledger, ServerSettings settings, ILoggerFactory logs)
    {
        _scheme = settings.Network?.Tls is null ? "http" : "https";
        var builder = WebApplication.CreateEmptyBuilder(
            new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory }
        );
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => Listen(kestrel, settings));
        builder.Services.AddSingleton(logs).AddSingleton(ledger).AddSingleton(settings).AddRoutingCore();
        builder.Services.AddSingleton<KnownKeys>().AddSingleton<Authenticator>().AddSingleton<Gate>();
        // The program that hosts the server handles signals, since it has a worker and a database to stop as well.
        builder.Services.AddSingleton<IHostLifetime, HostedLifetime>();
        builder.Services.Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(5));
        ApiServices.Add(builder.Services, settings);
        if (settings.Network is not null)
            NetworkFeatures.Add(builder.Services, settings.Network);

        _app = builder.Build();
        _app.UseMiddleware<Gate>();
        if (settings.Network is not null)
            NetworkFeatures.Map(_app);
        ApiServices.Map(_app);
    }

    public Uri? HttpAddress => AddressOf(_http);

    public Uri? GrpcAddress => AddressOf(_grpc);

    internal IEnumerable<Endpoint> Endpoints => _app.Services.GetRequiredService<EndpointDataSource>().Endpoints;

    public static async Task<LinesServer> StartAsync(
        LinesLedger ledger,
        ServerSettings settings,
        ILoggerFactory logs,
        CancellationToken token
    )
    {
        var server = new LinesServer(ledger, settings, logs);
        try
        {
            if (
                settings.Network is { Address: var address }
                && !IPAddress.IsLoopback(address)
                && !await server._app.Services.GetRequiredService<Authenticator>().IsConfiguredAsync(token)
            )
                throw new BadInputException(
                    "--host",
                    $"With no identity configured, the server listens on loopback only, not on {address}. "
                        + "Make a key first (`lines key create NAME --role admin`), or set LINES_OIDC_ISSUER."
                );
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

    /// <summary>JSON spells a file's bytes in Base64, which makes them a third longer.</summary>
    internal static long LargestBody(ServerSettings settings) => settings.LargestRequestBytes * 3L / 2;

    private void Listen(KestrelServerOptions kestrel, ServerSettings settings)
    {
        kestrel.AddServerHeader = false;
        kestrel.Limits.MaxRequestBodySize = LargestBody(settings);
        // A feed's reader may pause for as long as it likes. Flow control bounds what it holds.
        kestrel.Limits.MinResponseDataRate = null;
        kestrel.ListenUnixSocket(settings.SocketPath, socket => socket.Protocols = HttpProtocols.Http2);
        if (settings.Network is not { } network)
            return;
        kestrel.Listen(network.Address, network.HttpPort, port => Open(_http = port, HttpProtocols.Http1, network.Tls));
        kestrel.Listen(network.Address, network.GrpcPort, port => Open(_grpc = port, HttpProtocols.Http2, network.Tls));
    }

    private static void Open(ListenOptions port, HttpProtocols protocols, TlsSettings? tls)
    {
        port.Protocols = protocols;
        if (tls is not null)
            port.UseHttps(
                new HttpsConnectionAdapterOptions
                {
                    ServerCertificate = tls.Certificate,
                    ServerCertificateChain = tls.Chain,
                }
            );
    }

    private Uri? AddressOf(ListenOptions? port) => port is null ? null : new Uri($"{_scheme}://{port.IPEndPoint}");

    private sealed class HostedLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
