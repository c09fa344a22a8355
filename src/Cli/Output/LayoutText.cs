using EventSourcedLines.Engine;
using EventSourcedLines.Formats.Charts;

namespace EventSourcedLines.Cli.Output;

/// <summary>A layout of any line model as a chart of station loads, with its figures and violations.</summary>
internal static class LayoutText
{
    private const int MostViolations = 50;

    public static IEnumerable<string> Of(Layout layout, Evaluation? evaluation) =>
        [
            .. StationChart.Of(layout, evaluation),
            .. StationDetails.Of(layout, evaluation),
            .. evaluation is null ? [] : Findings(evaluation).Prepend(""),
        ];

    public static IEnumerable<string> Findings(Evaluation evaluation)
    {
        foreach (
            var line in Terminal.Columns(
                evaluation.Figures.Select(figure =>
                    new[] { Amounts.Label(figure.Name), Wording.Amount(figure.Value, figure.Unit) }
                )
            )
        )
            yield return line;
        foreach (var line in Bill(evaluation))
            yield return line;

        if (evaluation.Violations.Count == 0)
            yield break;
        yield return "";
        yield return $"{Wording.Count(evaluation.Violations.Count, "violation")}:";
        foreach (var violation in evaluation.Violations.Take(MostViolations))
            yield return $"  {violation.Description}";
        if (evaluation.Violations.Count > MostViolations)
            yield return "  The rest are in --json.";
    }

    private static IEnumerable<string> Bill(Evaluation evaluation)
    {
        if (evaluation.Equipment.All(line => line.UnitPrice == 0))
            return [];
        var rows = evaluation
            .Equipment.GroupBy(line => (line.Item, line.UnitPrice), line => line.Count)
            .Select(same =>
                new[]
                {
                    same.Key.Item,
                    $"{same.Sum()}",
                    Wording.Number(same.Key.UnitPrice),
                    Wording.Number(same.Sum() * same.Key.UnitPrice),
                }
            );
        return
        [
            "",
            .. Terminal.Columns([
                ["Equipment", "Count", "Price", "Sum"],
                .. rows,
            ]),
        ];
    }
}
