using System.Net.Http.Headers;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Worker;
using Grpc.Core;
using Grpc.Net.Client;
using Grpc.Net.Client.Configuration;
using Microsoft.Extensions.Logging;

namespace EventSourcedLines.Cli.Hosting;

/// <summary>A command's connection: to a named server, to the home's running one, or to one hosted for this command.</summary>
internal sealed class Service : IAsyncDisposable
{
    private readonly GrpcChannel _channel;
    private readonly HostedService? _hosted;
    private readonly ILoggerFactory? _logs;

    private Service(GrpcChannel channel, HostedService? hosted = null, ILoggerFactory? logs = null) =>
        (_channel, _hosted, _logs) = (channel, hosted, logs);

    public DesignService.DesignServiceClient Designs => new(_channel);

    public RunService.RunServiceClient Runs => new(_channel);

    public HistoryService.HistoryServiceClient History => new(_channel);

    public AuditService.AuditServiceClient Audit => new(_channel);

    public TimeSetService.TimeSetServiceClient TimeSets => new(_channel);

    public KeyService.KeyServiceClient Keys => new(_channel);

    /// <summary>True when the service ends with this command, and solves only the runs that it waits for.</summary>
    public bool IsTemporary => _hosted is not null;

    /// <param name="willWrite">Lets a service that is hosted here get ready for that while it starts.</param>
    public static async Task<Service> ConnectAsync(string? address, bool willWrite, CancellationToken token)
    {
        if (address is not null)
            return new Service(
                Channel(
                    AddressOf(address),
                    new SocketsHttpHandler { ConnectTimeout = TimeSpan.FromSeconds(10) },
                    Home.Variable("LINES_TOKEN")?.Trim()
                )
            );

        var home = Home.FromEnvironment();
        if (await HostedService.FindAnnouncedAsync(home, token) is { } socket)
            return new Service(Channel(socket));

        var logs = Logs.Create(LogLevel.Warning);
        var hosted = await HostedService.StartAsync(home, null, willWrite, logs, token);
        return new Service(Channel(hosted.Socket), hosted, logs);
    }

    /// <summary>Makes sure that a worker will take the run. A server has workers of its own.</summary>
    public async Task AttendAsync(string run, CancellationToken token)
    {
        if (_hosted is null)
            return;
        var settings = ThisProgram.WorkerSettings(slots: 1);
        using var worker = new RunWorker(_hosted.Store.Ledger, settings, _logs!.CreateLogger<RunWorker>());
        await worker.AttendAsync(run, token);
    }

    public async ValueTask DisposeAsync()
    {
        _channel.Dispose();
        if (_hosted is not null)
            await _hosted.DisposeAsync();
        _logs?.Dispose();
    }

    private static Uri AddressOf(string text) =>
        Uri.TryCreate(
            text.Contains("://", StringComparison.Ordinal) ? text : $"http://{text}",
            UriKind.Absolute,
            out var address
        ) && address.Scheme is "http" or "https"
            ? address
            : throw new BadInputException("--server", $"\"{text}\" is not an address such as http://localhost:5081.");

    private static GrpcChannel Channel(string socket) =>
        Channel(
            new Uri("http://localhost"),
            new SocketsHttpHandler
            {
                UseProxy = false,
                ConnectCallback = (_, token) => UnixSockets.ConnectAsync(socket, token),
            }
        );

    // Every command carries a request id, so any call can be tried again.
    private static GrpcChannel Channel(Uri address, SocketsHttpHandler handler, string? credential = null) =>
        GrpcChannel.ForAddress(
            address,
            new GrpcChannelOptions
            {
                HttpClient = new HttpClient(handler)
                {
                    Timeout = Timeout.InfiniteTimeSpan,
                    DefaultRequestHeaders = { Authorization = Bearer(credential) },
                },
                DisposeHttpClient = true,
                MaxReceiveMessageSize = null,
                ServiceConfig = new ServiceConfig
                {
                    MethodConfigs =
                    {
                        new MethodConfig
                        {
                            Names = { MethodName.Default },
                            RetryPolicy = new RetryPolicy
                            {
                                MaxAttempts = 5,
                                InitialBackoff = TimeSpan.FromSeconds(0.3),
                                MaxBackoff = TimeSpan.FromSeconds(3),
                                BackoffMultiplier = 2,
                                RetryableStatusCodes = { StatusCode.Unavailable },
                            },
                        },
                    },
                },
            }
        );

    private static AuthenticationHeaderValue? Bearer(string? credential) =>
        credential is null ? null
        : credential.All(letter => letter is > ' ' and <= '~') ? new("Bearer", credential)
        : throw new SetupException("LINES_TOKEN must be an API key or a token, with no spaces in it.");
}
