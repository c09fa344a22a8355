using EventSourcedLines.Engine.Solving;
using EventSourcedLines.Ledger;
using EventSourcedLines.Worker;
using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace EventSourcedLines.Cli.Hosting;

/// <summary>Exports traces and metrics over OTLP, as OpenTelemetry's own environment variables say.</summary>
internal static class Telemetry
{
    /// <summary>Null unless an endpoint is named: nothing is ever sent by default.</summary>
    public static IDisposable? Start(string service, LinesLedger ledger) =>
        Home.Variable("OTEL_EXPORTER_OTLP_ENDPOINT") is null ? null : Export(service, ledger);

    private static OpenTelemetrySdk Export(string service, LinesLedger ledger)
    {
        WorkerTelemetry.ObserveQueue(() => ledger.Runs.CountWaitingAsync(CancellationToken.None).Result);
        return OpenTelemetrySdk.Create(sdk =>
            sdk.ConfigureResource(resource =>
                    resource.AddService(service, serviceVersion: LineSolver.Version).AddEnvironmentVariableDetector()
                )
                .WithTracing(traces =>
                    traces.AddSource(WorkerTelemetry.Name).AddAspNetCoreInstrumentation().AddOtlpExporter()
                )
                .WithMetrics(metrics =>
                    metrics.AddMeter(WorkerTelemetry.Name).AddAspNetCoreInstrumentation().AddOtlpExporter()
                )
        );
    }
}
