using System.CommandLine;
using System.Net;
using EventSourcedLines.Cli.Examples;
using EventSourcedLines.Cli.Hosting;
using EventSourcedLines.Cli.Invoking;
using EventSourcedLines.Cli.Output;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Ledger;
using EventSourcedLines.Worker;
using Microsoft.Extensions.Logging;
using static EventSourcedLines.Cli.Options.CommonOptions;

namespace EventSourcedLines.Cli.Commands;

/// <summary>`lines serve` and `lines worker`.</summary>
internal static class ServeCommands
{
    private static readonly Option<string?> Host = Of<string?>(
        "--host",
        "ADDRESS",
        "The IP address to listen on. Default: 127.0.0.1. Any other than loopback needs a key or OIDC."
    );
    private static readonly Option<int?> Port = Of<int?>(
        "--port",
        "N",
        "The port for the pages and JSON. Default: 5080. 0 picks a free one."
    );
    private static readonly Option<int?> GrpcPort = Of<int?>(
        "--grpc-port",
        "N",
        "The port for gRPC. Default: 5081. 0 picks a free one."
    );
    private static readonly Option<int?> Slots = Of<int?>(
        "--slots",
        "N",
        "How many runs to solve at once. Default: 1. A server with 0 leaves them to workers."
    );
    private static readonly Option<int?> Threads = Of<int?>(
        "--threads",
        "N",
        "The most threads for one run. Default: one for each core."
    );
    private static readonly Option<bool> WithDemo = Flag(
        "--demo",
        "Record the built-in examples, each with a short history, unless they are there."
    );

    public static Verb Serve() =>
        new(
            "serve",
            "Serve the pages, gRPC and JSON, and solve runs.",
            "serve --port 5080 --grpc-port 5081",
            [Host, Port, GrpcPort, Slots, Threads, WithDemo],
            ServeAsync
        );

    public static Verb Worker() =>
        new(
            "worker",
            "Solve runs from the queue of LINES_DATABASE, or else of the home.",
            "worker --slots 2 --threads 4",
            [Slots, Threads],
            WorkAsync
        );

    private static async Task<ExitCode> ServeAsync(Invocation invocation)
    {
        var settings = WorkerSettingsOf(invocation, fewestSlots: 0);
        var home = Home.FromEnvironment();
        var network = Configuration.Network(
            home,
            AddressOf(invocation.Get(Host)),
            Within(invocation, Port, 0, IPEndPoint.MaxPort) ?? 5080,
            Within(invocation, GrpcPort, 0, IPEndPoint.MaxPort) ?? 5081
        );
        using var logs = Logs.Create(LogLevel.Information);
        await using var service = await HostedService.StartAsync(home, network, willWrite: true, logs, invocation.Stop);
        using var telemetry = Telemetry.Start("lines-server", service.Store.Ledger);
        service.Announce();
        Terminal.Print([$"HTTP: {service.Server.HttpAddress}", $"gRPC: {service.Server.GrpcAddress}"]);
        var demo = invocation.Get(WithDemo) ? Demo.LoadAsync(invocation.Stop) : Task.CompletedTask;
        var exitCode = await WorkUntilStoppedAsync(service.Store.Ledger, settings, logs, invocation.Stop);
        await demo;
        return exitCode;
    }

    private static async Task<ExitCode> WorkAsync(Invocation invocation)
    {
        var settings = WorkerSettingsOf(invocation, fewestSlots: 1);
        using var logs = Logs.Create(LogLevel.Information);
        await using var store = await OpenStore.OpenAsync(Home.FromEnvironment(), invocation.Stop);
        using var telemetry = Telemetry.Start("lines-worker", store.Ledger);
        Terminal.Print([$"Worker {settings.Name} is ready."]);
        return await WorkUntilStoppedAsync(store.Ledger, settings, logs, invocation.Stop);
    }

    private static async Task<ExitCode> WorkUntilStoppedAsync(
        LinesLedger ledger,
        WorkerSettings settings,
        ILoggerFactory logs,
        CancellationToken stop
    )
    {
        ledger.PrepareToWrite();
        using var worker = new RunWorker(ledger, settings, logs.CreateLogger<RunWorker>());
        await (
            settings.Slots > 0
                ? worker.ServeAsync(stop)
                : Task.Delay(Timeout.Infinite, stop).ContinueWith(_ => { }, TaskScheduler.Default)
        );
        return ExitCode.Done;
    }

    private static WorkerSettings WorkerSettingsOf(Invocation invocation, int fewestSlots) =>
        ThisProgram.WorkerSettings(
            Within(invocation, Slots, fewestSlots, 64) ?? 1,
            Within(invocation, Threads, 1, 256)
        );

    private static IPAddress AddressOf(string? host) =>
        host is null or "localhost" ? IPAddress.Loopback
        : IPAddress.TryParse(host, out var address) ? address
        : throw new BadInputException(Host.Name, $"\"{host}\" is not an IP address.");

    private static int? Within(Invocation invocation, Option<int?> option, int least, int most) =>
        invocation.Get(option) is var value && (value < least || value > most)
            ? throw new BadInputException(option.Name, $"{value} is not from {least} to {most}.")
            : value;
}
