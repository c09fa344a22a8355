namespace EventSourcedLines.Benchmarks.KnownTables;

/// <summary>The public sets with robot types, gao and alwabp, against their best known cycles.</summary>
internal static class TypedLinesBenchmark
{
    public static Benchmark Entry { get; } =
        new("typed", TableRunner.Usage, arguments =>
            new TableRunner(arguments, timeLimit: arguments.Required("--set") == "gao" ? 30 : 20).Run()
        );
}
