using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Comparing;
using EventSourcedLines.Formats.Charts;

namespace EventSourcedLines.Cli.Output;

/// <summary>A new layout beside the line as it stands.</summary>
internal static class AsBuiltText
{
    private const int MostViolations = 5;

    public static IEnumerable<string> Of(Design design, Layout asBuilt, Layout layout)
    {
        var comparison = LineComparer.Compare(new(design, asBuilt), new(design, layout));
        var moved = comparison
            .MovedTasks.Where(task => task.OldPlaces[0].Station != task.NewPlaces[0].Station)
            .Select(task => $"{task.Task} ({task.OldPlaces[0].Station} to {task.NewPlaces[0].Station})")
            .ToList();
        var figures = comparison.Figures.Select(figure =>
            new[]
            {
                Amounts.Label(figure.Name),
                figure.HasOldValue ? Wording.Amount(figure.OldValue, figure.Unit) : "",
                figure.HasNewValue ? Wording.Amount(figure.NewValue, figure.Unit) : "",
            }
        );
        return
        [
            .. Terminal.Columns([
                ["", "As built", "New"],
                .. figures,
            ]),
            .. LineModels
                .Evaluate(design, asBuilt)
                .Violations.Take(MostViolations)
                .Select(broken => $"As built: {broken.Description}"),
            moved.Count == 0
                ? "No task changes its station."
                : $"Moved to another station ({Wording.Count(moved.Count, "task")}): {Wording.List(moved, most: 30)}.",
        ];
    }
}
