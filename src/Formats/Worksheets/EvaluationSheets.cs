using EventSourcedLines.Formats.Charts;
using EventSourcedLines.Formats.Writing;

namespace EventSourcedLines.Formats.Worksheets;

/// <summary>The sheets that a workbook adds to a station worksheet.</summary>
internal static class EvaluationSheets
{
    public static IEnumerable<OutputSheet> Of(Evaluation evaluation)
    {
        OutputSheet[] sheets =
        [
            new(
                "Figures",
                ["Figure", "Value", "Unit"],
                evaluation.Figures.Select(figure =>
                    Row(Amounts.Label(figure.Name), OutputSheet.Figure(figure.Value), figure.Unit)
                )
            ),
            new(
                "Equipment",
                ["Station", "Item", "Count", "Price", "Sum"],
                evaluation.Equipment.Select(line =>
                    Row(
                        line.Station,
                        line.Item,
                        line.Count,
                        line.UnitPrice,
                        OutputSheet.Figure(line.Count * line.UnitPrice)
                    )
                )
            ),
            new(
                "Violations",
                ["Station", "Rule", "Description"],
                evaluation.Violations.Select(broken =>
                    Row(broken.Station > 0 ? broken.Station : null, broken.Rule, broken.Description)
                )
            ),
        ];
        return sheets.Where(sheet => sheet.Rows.Any());
    }

    private static object?[] Row(params object?[] cells) => cells;
}
