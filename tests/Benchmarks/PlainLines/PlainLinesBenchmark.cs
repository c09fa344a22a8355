using EventSourcedLines.Benchmarks.KnownTables;

namespace EventSourcedLines.Benchmarks.PlainLines;

/// <summary>The public sets for one robot a station: scholl-1, scholl-2, otto-100 and otto-1000.</summary>
internal static class PlainLinesBenchmark
{
    public static Benchmark Entry { get; } = new("plain", $"{TableRunner.Usage} [--peer BBR-BINARY]", Measure);

    private static bool Measure(Arguments arguments) =>
        new TableRunner(arguments, timeLimit: arguments.Required("--set") == "otto-100" ? 5 : 10)
        {
            Peer = arguments.Has("--peer") ? new BbrPeer(arguments.Required("--peer")).Solve : null,
        }.Run();
}
