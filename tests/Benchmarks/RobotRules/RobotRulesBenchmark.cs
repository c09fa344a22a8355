using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Solving;
using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Benchmarks.RobotRules;

/// <summary>Constructed lines with a plant's rules, with the first layout and the bound as baselines.</summary>
internal static class RobotRulesBenchmark
{
    public static Benchmark Entry { get; } =
        new(
            "robot-rules",
            "[--tasks 100] [--scenarios NAME,NAME] [--seed 1] [--time-limit 2] [--work-limit 0] [--threads 1]",
            Measure
        );

    private static bool Measure(Arguments arguments)
    {
        var names = arguments.Text("--scenarios")?.Split(',') ?? [.. RuleScenarios.Names];
        if (names.Except(RuleScenarios.Names).Any())
            throw new BadInputException("--scenarios", $"The scenarios are {Wording.List(RuleScenarios.Names)}.");

        var table = new TextTable(
            ("scenario", -12),
            ("first at", 8),
            ("first", 8),
            ("best at", 8),
            ("best", 8),
            ("bound", 8),
            ("seconds", 8),
            ("smoothness", 20)
        );
        var allHaveLayouts = true;
        foreach (var name in names)
        {
            var (design, options) = RuleScenarios.Construct(
                name,
                arguments.Number("--tasks", 100),
                arguments.Number("--seed", 1)
            );
            options.TimeLimit = arguments.Number("--time-limit", 2.0);
            options.WorkLimit = arguments.Number("--work-limit", 0L);
            options.Threads = arguments.Number("--threads", 1);

            var found = new List<SolveResult>();
            var last = LineSolver.Solve(design, options, found.Add);
            var first = found.Find(result => result.HasObjective);
            var best = found.Find(result => result.HasObjective && result.Objective == last.Objective);
            table.Row(
                name,
                first?.SolveSeconds,
                first?.Objective,
                best?.SolveSeconds,
                best?.Objective,
                last.Bound,
                last.SolveSeconds,
                options.EvenLoads ? $"{Smoothness(best):0.#} to {Smoothness(last):0.#}" : null
            );
            allHaveLayouts &= last.HasObjective;
        }
        return allHaveLayouts;
    }

    private static double? Smoothness(SolveResult? result) =>
        result?.Evaluation.Figures.Single(figure => figure.Name == "smoothness").Value;
}
