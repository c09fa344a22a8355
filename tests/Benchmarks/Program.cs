Benchmark[] benchmarks =
[
    EventSourcedLines.Benchmarks.PlainLines.PlainLinesBenchmark.Entry,
    EventSourcedLines.Benchmarks.PlainLines.LargeLineBenchmark.Entry,
    EventSourcedLines.Benchmarks.KnownTables.TypedLinesBenchmark.Entry,
    EventSourcedLines.Benchmarks.Files.ReadingBenchmark.Entry,
];

return Benchmark.Run(benchmarks, args);
