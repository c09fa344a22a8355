Benchmark[] benchmarks =
[
    EventSourcedLines.Benchmarks.PlainLines.PlainLinesBenchmark.Entry,
    EventSourcedLines.Benchmarks.PlainLines.LargeLineBenchmark.Entry,
    EventSourcedLines.Benchmarks.KnownTables.TypedLinesBenchmark.Entry,
    EventSourcedLines.Benchmarks.Files.ReportBenchmark.Entry,
    EventSourcedLines.Benchmarks.Files.FileBenchmarks.Reading,
    EventSourcedLines.Benchmarks.Files.FileBenchmarks.Writing,
    EventSourcedLines.Benchmarks.CellLines.PaperProgramBenchmark.Entry,
    EventSourcedLines.Benchmarks.CellLines.GeneratedLinesBenchmark.Entry,
    EventSourcedLines.Benchmarks.CellLines.CellStudiesBenchmark.Entry,
    EventSourcedLines.Benchmarks.BatchLines.BatchFamilyBenchmark.Entry,
    EventSourcedLines.Benchmarks.BatchLines.GreedyBenchmark.Entry,
    EventSourcedLines.Benchmarks.BatchLines.LargeBatchBenchmark.Entry,
    EventSourcedLines.Benchmarks.RobotRules.RobotRulesBenchmark.Entry,
    EventSourcedLines.Benchmarks.RobotRules.RuleHeuristicsBenchmark.Entry,
    EventSourcedLines.Benchmarks.UncertainTimes.RiskLimitsBenchmark.Entry,
    EventSourcedLines.Benchmarks.UncertainTimes.WeldStudyBenchmark.Entry,
    EventSourcedLines.Benchmarks.UncertainTimes.PreparationBenchmark.Entry,
    EventSourcedLines.Benchmarks.UncertainTimes.HeldOutBenchmark.Entry,
    EventSourcedLines.Benchmarks.UncertainTimes.RearCompartment.Entry,
    EventSourcedLines.Benchmarks.BodyShop.BodyShopBenchmarks.Examples,
    EventSourcedLines.Benchmarks.BodyShop.BodyShopBenchmarks.Family,
];

return Benchmark.Run(benchmarks, args);
