using System.Diagnostics;
using EventSourcedLines.Benchmarks.KnownTables;
using EventSourcedLines.Engine;
using EventSourcedLines.Engine.RobotLine;
using EventSourcedLines.Engine.RobotLine.Rules.Bounding;
using EventSourcedLines.Engine.RobotLine.Rules.Compiled;
using EventSourcedLines.Engine.RobotLine.Rules.Heuristics;
using EventSourcedLines.Engine.RobotLine.Rules.Solving;
using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Benchmarks.RobotRules;

/// <summary>
/// The heuristics for any rules, alone, on public lines. Lines with rules have no known optima, so this is the measure
/// of how far from the best they stay.
/// </summary>
internal static class RuleHeuristicsBenchmark
{
    public static Benchmark Entry { get; } =
        new(
            "robot-rule-heuristics",
            "--data FOLDER --sets NAME,NAME [--every 1] [--work-limit 1000000] [--seed 0]",
            Measure
        );

    private static bool Measure(Arguments arguments)
    {
        var table = new TextTable(
            ("set", -10),
            ("rows", 5),
            ("at best known", 13),
            ("first gap %", 11),
            ("mean gap %", 10),
            ("worst gap %", 11),
            ("seconds", 8)
        );
        var isRight = true;
        foreach (var set in arguments.Required("--sets").Split(','))
        {
            var results = KnownRow
                .ReadTable(arguments.Required("--data"), set)
                .Where(row => row.Upper is not null && row.Number % arguments.Number("--every", 1) == 0)
                .Select(row => Run(row, arguments))
                .ToList();
            table.Row(
                set,
                results.Count,
                results.Count(result => result.Gap <= 0),
                results.Average(result => result.FirstGap),
                results.Average(result => result.Gap),
                results.Max(result => result.Gap),
                results.Sum(result => result.Seconds)
            );
            isRight &= results.TrueForAll(result => result.IsPossible);
        }
        return isRight;
    }

    private static (double FirstGap, double Gap, double Seconds, bool IsPossible) Run(KnownRow row, Arguments arguments)
    {
        var design = row.ReadDesign();
        design.RobotLine.RobotSupply = row.Robots == "once" ? RobotSupply.Once : RobotSupply.Reusable;
        var options = LineSolver.Complete(
            design,
            new SolveOptions { WorkLimit = arguments.Number("--work-limit", 1_000_000L), Threads = 1 }
        );
        var search = new Search(design, options, Stopwatch.GetTimestamp(), null, default);
        var (line, budget) = (new RuleLine(design), new Budget(search));
        double? first = null;
        var problem = new RuleProblem(line, options.Objective, Ticks.CycleOf(design), design.StationLimit())
        {
            OnPlan = plan =>
            {
                search.Offer(line.LayoutOf(plan));
                first ??= search.Result().Objective;
            },
        };
        problem.Prove(RuleBounds.Least(problem, budget));
        var improver = new Improver(problem, new Random(arguments.Number("--seed", 0)));
        improver.Start(budget);
        improver.Improve(budget, breaksTies: false);

        var result = search.Result();
        return (
            Gap(first ?? double.NaN),
            Gap(result.Objective),
            result.SolveSeconds,
            result.HasObjective && !(result.Objective < row.Lower)
        );

        double Gap(double value) => 100 * (value / row.Upper!.Value - 1);
    }
}
