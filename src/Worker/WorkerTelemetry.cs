using System.Diagnostics;
using System.Diagnostics.Metrics;
using EventSourcedLines.Engine;

namespace EventSourcedLines.Worker;

/// <summary>The spans and metrics of solving. They cost nothing until an exporter listens.</summary>
public static class WorkerTelemetry
{
    public const string Name = "EventSourcedLines";
    private static readonly ActivitySource Source = new(Name);
    private static readonly Meter Meter = new(Name);
    private static readonly Histogram<double> RunTime = Meter.CreateHistogram<double>(
        "lines.run.duration",
        "s",
        "How long a worker was busy with a run.",
        null,
        new() { HistogramBucketBoundaries = [0.25, 1, 5, 15, 60, 300, 1800, 7200] }
    );
    private static readonly Histogram<double> Lag = Meter.CreateHistogram<double>(
        "lines.subscription.lag",
        "s",
        "From storing a run request to a worker's hearing of it.",
        null,
        new() { HistogramBucketBoundaries = [0.025, 0.05, 0.1, 0.25, 0.5, 1, 5, 30] }
    );

    internal static bool HasListener => RunTime.Enabled;

    /// <param name="waiting">Asked at each export, on the exporter's thread.</param>
    public static void ObserveQueue(Func<long> waiting) =>
        Meter.CreateObservableGauge("lines.queue.depth", waiting, "{run}", "Runs that wait for a worker.");

    /// <summary>A span in the trace of the command that requested the run.</summary>
    internal static Activity? StartSolving(Run run) =>
        Source
            .StartActivity("solve", ActivityKind.Consumer, run.TraceParent.Length > 0 ? run.TraceParent : null)
            ?.SetTag("lines.run", run.Id)
            .SetTag("lines.design", run.DesignName);

    internal static void Solved(Activity? span, Run run, TimeSpan took)
    {
        var state = new KeyValuePair<string, object?>("lines.state", Wording.Name(run.State));
        RunTime.Record(took.TotalSeconds, state);
        span?.SetTag(state.Key, state.Value)
            .SetTag("lines.quality", Wording.Name(run.Result?.Quality ?? Quality.Unknown));
        if (run.Error.Length > 0)
            span?.SetStatus(ActivityStatusCode.Error, run.Error);
    }

    internal static void Heard(Event request) =>
        Lag.Record(Math.Max(0, (DateTime.UtcNow - request.Time.ToDateTime()).TotalSeconds));
}
