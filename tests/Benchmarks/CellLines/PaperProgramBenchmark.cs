using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Benchmarks.CellLines;

/// <summary>Solves one design for each objective with the default method and with the paper's program on SCIP.</summary>
internal static class PaperProgramBenchmark
{
    public static Benchmark Entry { get; } =
        new("cell-line", $"{CellDesigns.Usage} [--objectives G,...] [--time-limit S] [--mip-time-limit S]", Measure);

    private static bool Measure(Arguments arguments)
    {
        var design = CellDesigns.Read(arguments);
        var cap = arguments.Number("--mip-time-limit", 60.0);
        var table = new TextTable(
            ("objective", -9),
            ("value", 10),
            ("proof s", 8),
            ("with ties s", 11),
            ("MIP value", 10),
            ("MIP bound", 12),
            ("MIP s", 8),
            ("ratio", 12)
        );
        var agree = true;
        foreach (var objective in TimedSolve.Objectives(arguments, "cost,weighted"))
        {
            var options = new SolveOptions
            {
                Objective = objective,
                Threads = 1,
                TimeLimit = arguments.Number("--time-limit", 60.0),
            };
            var ours = TimedSolve.Run(design, options);

            // The program is spared the normalisers, which favours it. Our time includes them.
            options = WeightedObjective.AsSolved(options, ours.Result);
            (options.Method, options.TimeLimit) = ("mip", cap);
            var peer = cap > 0 ? TimedSolve.Run(design, options) : null;
            var seconds = peer?.Proof ?? peer?.Result.SolveSeconds;
            var ratio = seconds / ours.Proof is { } times
                ? $"{(peer!.Proof is null ? "at least " : "")}{Math.Floor(times)}"
                : null;
            table.Row(
                Wording.Name(objective),
                Text(ours.Value),
                ours.Proof,
                ours.Result.SolveSeconds,
                Text(peer?.Value),
                Text(peer?.Bound),
                seconds,
                ratio
            );
            agree &=
                peer is null
                || (Respects(objective, ours.Value, peer.Bound) && Respects(objective, peer.Value, ours.Bound));
        }
        return agree;
    }

    private static string? Text(double? value) => value is { } number ? Wording.Number(Math.Round(number, 5)) : null;

    private static bool Respects(Objective objective, double? value, double? bound) =>
        !(objective.Sign() * (bound - value) > 1e-6 * (1 + Math.Abs(value ?? 0)));
}
