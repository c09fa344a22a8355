using System.Diagnostics;

namespace EventSourcedLines.Harness;

/// <summary>Waits for a condition. The limit only ends a test that hangs, and measures nothing.</summary>
public static class Patience
{
    public static readonly TimeSpan Limit = TimeSpan.FromMinutes(2);

    public static async Task<T> UntilAsync<T>(Func<Task<T>> read, Func<T, bool> holds)
    {
        for (var clock = Stopwatch.StartNew(); ; await Task.Delay(30))
        {
            var value = await read();
            if (holds(value))
                return value;
            if (clock.Elapsed > Limit)
                throw new TimeoutException($"The condition never held. The last value was: {value}");
        }
    }

    public static Task UntilAsync(Func<bool> holds) => UntilAsync(() => Task.FromResult(holds()), held => held);
}
