namespace EventSourcedLines.Engine.Solving;

/// <summary>
/// Stops a native solver from outside. A stop that arrives before the solver has started is lost, so it is repeated
/// until this is disposed.
/// </summary>
internal sealed class Interrupter(Func<bool> shouldStop, Action stop) : IDisposable
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(10);

    private readonly Timer _timer = new(
        _ =>
        {
            if (shouldStop())
                stop();
        },
        null,
        Interval,
        Interval
    );

    /// <summary>Waits for a stop that is under way, which must not reach a solver that has been freed.</summary>
    public void Dispose() => _timer.DisposeAsync().AsTask().Wait();
}
