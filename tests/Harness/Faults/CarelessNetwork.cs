using System.Collections.Concurrent;
using System.Diagnostics;
using Grpc.Core;

namespace EventSourcedLines.Harness.Faults;

/// <summary>Sends commands as an integration should, while replies are lost and calls are broken off.</summary>
internal sealed class CarelessNetwork(Plant plant)
{
    private const double ShareLost = 0.05;
    private int _repeats;

    /// <summary>Every receipt that a server gave, lost ones too, with the request id that it answered.</summary>
    public ConcurrentQueue<(string RequestId, Receipt Receipt)> Receipts { get; } = new();

    public int Repeats => _repeats;

    public static bool IsPassing(RpcException error) =>
        error.StatusCode is StatusCode.Unavailable or StatusCode.DeadlineExceeded or StatusCode.Cancelled
        || (error.StatusCode == StatusCode.Internal && error.Status.DebugException is not null);

    public async Task<Receipt> SendAsync<T>(
        T command,
        Func<RunningServer, Func<T, CallOptions, AsyncUnaryCall<Receipt>>> method,
        Random random
    )
        where T : ICommand
    {
        for (var clock = Stopwatch.StartNew(); ; Interlocked.Increment(ref _repeats))
        {
            var patience = TimeSpan.FromMilliseconds(random.NextDouble() < ShareLost ? random.Next(1, 20) : 30_000);
            try
            {
                var receipt = await method(plant.AnyServer(random))(
                    command,
                    new CallOptions(deadline: DateTime.UtcNow + patience)
                );
                Receipts.Enqueue((command.RequestId, receipt));
                if (random.NextDouble() >= ShareLost)
                    return receipt;
            }
            catch (RpcException error) when (IsPassing(error) && clock.Elapsed < Patience.Limit)
            {
                await Task.Delay(random.Next(20, 200));
            }
        }
    }
}
