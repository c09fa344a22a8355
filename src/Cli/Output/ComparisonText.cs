using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Comparing;
using EventSourcedLines.Formats.Charts;

namespace EventSourcedLines.Cli.Output;

/// <summary>A comparison as one small table for each kind of difference.</summary>
internal static class ComparisonText
{
    public static IEnumerable<string> Of(Comparison comparison)
    {
        if (comparison.Sentences.Count == 0)
            return ["No differences."];
        var changes = comparison.Changes;
        return
        [
            .. Section("Parameters", changes.Parameters.Concat(comparison.Options).Select(Row)),
            .. Section(
                "Tasks",
                [
                    .. changes.AddedTasks.Select(added => new[] { added.Task.Id, "added", added.Task.Name }),
                    .. changes.RemovedTasks.Select(task => new[] { task.Id, "removed", task.Name }),
                    .. changes.TaskFields.Select(Row),
                ]
            ),
            .. Section(
                "Precedence",
                [
                    .. changes.AddedPrecedence.Select(relation => Row(relation, "added")),
                    .. changes.RemovedPrecedence.Select(relation => Row(relation, "removed")),
                ]
            ),
            .. Section(
                "Moved tasks",
                comparison.MovedTasks.Select(moved =>
                    Row(moved.Task, ChangeSentences.Places(moved.OldPlaces), ChangeSentences.Places(moved.NewPlaces))
                )
            ),
            .. Section(
                "Working order",
                comparison.OrderChanges.Select(change =>
                    Row(
                        ChangeSentences.RobotOf(change),
                        ChangeSentences.Order(change.OldOrder),
                        ChangeSentences.Order(change.NewOrder)
                    )
                )
            ),
            .. Section(
                "Equipment",
                comparison.Equipment.Select(change =>
                    Row($"station {change.Station}, {change.Item}", $"{change.OldCount}", $"{change.NewCount}")
                )
            ),
            .. Section("Figures", comparison.Figures.Where(ChangeSentences.Differs).Select(Row)),
        ];
    }

    private static IEnumerable<string> Section(string heading, IEnumerable<string[]> rows) =>
        Terminal.Columns(rows).Select(line => $"  {line}").ToList() is [_, ..] lines ? [heading, .. lines] : [];

    private static string[] Row(string subject, string old, string @new) => [subject, old, $"-> {@new}"];

    private static string[] Row(FieldChange change) =>
        Row(
            change.Path,
            ChangeSentences.Text(change.Path, change.OldValue),
            ChangeSentences.Text(change.Path, change.NewValue)
        );

    private static string[] Row(PrecedenceRelation relation, string verb) =>
        [$"{relation.Predecessor} before {relation.Successor}", verb];

    private static string[] Row(FigureChange figure)
    {
        var difference = figure.NewValue - figure.OldValue;
        var by = figure is { HasOldValue: true, HasNewValue: true, Unit: not Wording.YesOrNo }
            ? $" ({(difference > 0 ? "+" : "")}{Wording.Amount(difference, "")})"
            : "";
        return Row(
            Amounts.Label(figure.Name),
            figure.HasOldValue ? Wording.Amount(figure.OldValue, figure.Unit) : "nothing",
            figure.HasNewValue ? Wording.Amount(figure.NewValue, figure.Unit) + by : "nothing"
        );
    }
}
