using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Cli.Output;

/// <summary>A study's result as tables.</summary>
internal static class StudyText
{
    public static IEnumerable<string> Of(SolveOptions options, StudyResult study) =>
        new[]
        {
            study.Simulation is null ? Points(options, study) : Limits(study),
            Scores(study),
            Intervals(study),
            study.Notes,
        }
            .Where(section => section.Any())
            .SelectMany(section => section.Prepend(""));

    private static IEnumerable<string> Points(SolveOptions options, StudyResult study)
    {
        var isSweep = options.Study.Sweep is not null;
        return Terminal.Columns([
            ["Point", .. study.Axes, isSweep ? "Result" : "Proof"],
            .. study.Points.Select(
                (point, index) =>
                    (string[])
                        [
                            $"{index + 1}",
                            .. study.Axes.Select(
                                (_, axis) =>
                                    axis < point.Coordinates.Count ? Wording.Number(point.Coordinates[axis]) : ""
                            ),
                            isSweep ? Verdict(options, point) : Wording.Name(point.Quality),
                        ]
            ),
        ]);
    }

    private static string Verdict(SolveOptions options, StudyPoint point)
    {
        var result = new SolveResult { Quality = point.Quality };
        if (point.HasObjective)
            result.Objective = point.Objective;
        if (point.HasBound)
            result.Bound = point.Bound;
        // What a sweep of the batch size is after is not the makespan itself.
        var perSet = point.Figures.FirstOrDefault(figure => figure.Name == "time_per_product_set");
        return Verdicts.Of(options.Objective, result)
            + (perSet is null ? "" : $"; {Wording.Amount(perSet.Value, perSet.Unit)} a product set");
    }

    private static IEnumerable<string> Intervals(StudyResult study) =>
        study.Intervals.Select(interval =>
        {
            var (first, last) = (
                study.Points[interval.FirstPoint - 1].Coordinates,
                study.Points[interval.LastPoint - 1].Coordinates
            );
            var span = Wording.Number(first[0]) + (first[0] == last[0] ? "" : $" to {Wording.Number(last[0])}");
            var row = first.Count > 1 ? $", {study.Axes[1]} {Wording.Number(first[1])}" : "";
            return $"At {study.Axes[0]} {span}{row}: "
                + (interval.LayoutPoint == 0 ? "no layout." : $"the layout of point {interval.LayoutPoint} is best.");
        });

    private static IEnumerable<string> Limits(StudyResult study) =>
        Terminal.Columns([
            ["Point", "Risk limit", "Replications", "Stable", "z 5%", "z 50%", "z 95%", "Selected z"],
            .. study.Simulation.Limits.Select(
                (limit, index) =>
                    (string[])
                        [
                            $"{index + 1}",
                            Percent(limit.RiskLimit),
                            $"{limit.Replications}",
                            limit.Stable ? "yes" : "no",
                            .. new[] { limit.P5, limit.P50, limit.P95, limit.SelectedZ }.Select(z =>
                                limit.Z.Count == 0 ? "" : $"{z:0.0000}"
                            ),
                        ]
            ),
        ]);

    private static IEnumerable<string> Scores(StudyResult study)
    {
        var rows = (
            from limit in study.Simulation?.Limits ?? []
            from plan in new[] { (Name: "study", Score: limit.StudyScore), (Name: "normal", Score: limit.NormalScore) }
            where plan.Score is { LimitViolations.Count: > 0 }
            select new[]
            {
                Percent(limit.RiskLimit),
                plan.Name,
                $"{plan.Score.Stations}",
                Wording.Amount(plan.Score.LineUtilisation, "s"),
                plan.Score.HasCapacitySavings ? Wording.Amount(plan.Score.CapacitySavings, "s") : "",
                Percent(plan.Score.LimitViolations.Max()),
                Wording.Amount(plan.Score.CycleTimeErrors.MaxBy(Math.Abs), "s"),
            }
        ).ToList();
        return rows.Count == 0
            ? []
            : Terminal.Columns([
                ["Risk limit", "Plan", "Stations", "ALU", "CS", "Worst PLV", "Worst CTE"],
                .. rows,
            ]);
    }

    private static string Percent(double chance) => Wording.Amount(chance * 100, "%");
}
