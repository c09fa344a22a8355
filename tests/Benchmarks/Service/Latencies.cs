using System.Diagnostics;

namespace EventSourcedLines.Benchmarks.Service;

/// <summary>How long each of many calls took, in milliseconds, and how long they took together.</summary>
internal sealed class Latencies(IEnumerable<double> milliseconds, double seconds = 0)
{
    private readonly double[] _sorted = [.. milliseconds.Order()];

    public double PerSecond => Math.Round(_sorted.Length / seconds);

    public double Median => Percentile(0.5);

    public double P99 => Percentile(0.99);

    public double Longest => Percentile(1);

    /// <summary>Each client makes its next call when its last one has returned.</summary>
    /// <param name="call">Gets the client's number and the call's.</param>
    public static async Task<Latencies> MeasureAsync(int clients, int callsEach, Func<int, int, Task> call)
    {
        var clock = Stopwatch.StartNew();
        var all = await Task.WhenAll(
            Enumerable
                .Range(0, clients)
                .Select(client =>
                    Task.Run(async () =>
                    {
                        var times = new double[callsEach];
                        for (var number = 0; number < callsEach; number++)
                        {
                            var startedAt = Stopwatch.GetTimestamp();
                            await call(client, number);
                            times[number] = Stopwatch.GetElapsedTime(startedAt).TotalMilliseconds;
                        }
                        return times;
                    })
                )
        );
        return new Latencies(all.SelectMany(times => times), clock.Elapsed.TotalSeconds);
    }

    private double Percentile(double share) => Math.Round(_sorted[(int)Math.Ceiling(share * _sorted.Length) - 1], 2);
}
