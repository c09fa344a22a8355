using System.CommandLine;
using System.Runtime.InteropServices;
using EventSourcedLines.Cli.Hosting;
using EventSourcedLines.Cli.Options;
using EventSourcedLines.Cli.Output;
using Google.Protobuf;
using Grpc.Core;

namespace EventSourcedLines.Cli.Invoking;

/// <summary>One run of a command: its arguments, its signals, and the service once it needs one.</summary>
internal sealed class Invocation : IAsyncDisposable
{
    private readonly ParseResult _parsed;
    private readonly CancellationTokenSource _stop = new();
    private readonly PosixSignalRegistration[] _signals;
    private Service? _service;

    public Invocation(ParseResult parsed)
    {
        _parsed = parsed;
        _signals =
        [
            PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal),
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal),
        ];
    }

    /// <summary>Set by the first Ctrl+C or SIGTERM. A second one ends the process at once.</summary>
    public CancellationToken Stop => _stop.Token;

    public CallOptions Call => new(cancellationToken: Stop);

    public bool WantsJson => Get(CommonOptions.Json);

    public bool Has(Option option) => _parsed.GetResult(option) is { Implicit: false };

    public T? Get<T>(Option<T> option) => _parsed.GetValue(option);

    public T Get<T>(Argument<T> argument) => _parsed.GetValue(argument)!;

    public async Task<Service> ServiceAsync() =>
        _service ??= await Service.ConnectAsync(
            Get(CommonOptions.Server) ?? Home.Variable("LINES_SERVER"),
            willWrite: _parsed.CommandResult.Command.Options.Contains(CommonOptions.Reason),
            Stop
        );

    /// <summary>Gives a command its request id, its reason and its expected revision.</summary>
    public T Stamp<T>(T command)
        where T : ICommand
    {
        command.RequestId = Get(CommonOptions.RequestId) ?? Guid.NewGuid().ToString();
        command.Reason = Get(CommonOptions.Reason) ?? "";
        if (command is IRevisedCommand revised && Get(CommonOptions.ExpectedRevision) is { } expected)
            revised.ExpectedRevision = expected;
        return command;
    }

    /// <summary>Sends a command on a design and prints its receipt.</summary>
    public async Task<ExitCode> SendAsync<T>(
        T command,
        Func<DesignService.DesignServiceClient, Func<T, CallOptions, AsyncUnaryCall<Receipt>>> method
    )
        where T : ICommand
    {
        var receipt = await method((await ServiceAsync()).Designs)(Stamp(command), Call);
        return Print(receipt, DesignText.Of);
    }

    /// <summary>Prints a result as one line of JSON or as text, whichever was asked for.</summary>
    public ExitCode Print<T>(T result, Func<T, IEnumerable<string>> text)
        where T : IMessage
    {
        if (WantsJson)
            Terminal.PrintJson(result);
        else
            Terminal.Print(text(result));
        return ExitCode.Done;
    }

    /// <summary>Prints a list as a table, or as one line of JSON for each item.</summary>
    public async Task<ExitCode> PrintAllAsync<T>(
        IAsyncEnumerable<T> items,
        Func<IReadOnlyList<T>, IEnumerable<string>> text,
        string whenEmpty
    )
        where T : IMessage
    {
        if (WantsJson)
        {
            await foreach (var item in items)
                Terminal.PrintJson(item);
        }
        else if (await items.ToListAsync(Stop) is [_, ..] all)
            Terminal.Print(text(all));
        else
            Terminal.Say(whenEmpty);
        return ExitCode.Done;
    }

    public async ValueTask DisposeAsync()
    {
        if (_service is not null)
            await _service.DisposeAsync();
        foreach (var signal in _signals)
            signal.Dispose();
        _stop.Dispose();
    }

    private void OnSignal(PosixSignalContext signal)
    {
        signal.Cancel = !_stop.IsCancellationRequested;
        _ = _stop.CancelAsync();
    }
}
