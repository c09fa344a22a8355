Benchmark[] benchmarks =
[
    EventSourcedLines.Benchmarks.PlainLines.PlainLinesBenchmark.Entry,
    EventSourcedLines.Benchmarks.PlainLines.LargeLineBenchmark.Entry,
];

return Benchmark.Run(benchmarks, args);
