using System.Globalization;
using EventSourcedLines.Engine.Comparing;
using EventSourcedLines.Formats.Messages;
using Google.Protobuf.WellKnownTypes;

namespace EventSourcedLines.Formats.Writing;

/// <summary>A comparison and a history as tables, with a row for each difference or event.</summary>
internal static class ChangeSheets
{
    private const int LongestValue = 30_000;

    public static OutputSheet Of(Comparison comparison)
    {
        var changes = comparison.Changes;
        return new OutputSheet(
            "Differences",
            ["Kind", "Subject", "Old", "New", "Unit"],
            [
                .. changes.Parameters.Select(change => Row("parameter", change)),
                .. comparison.Options.Select(change => Row("option", change)),
                .. changes.AddedTasks.Select(added => Row("task added", added.Task.Id, null, Whole(added.Task))),
                .. changes.RemovedTasks.Select(task => Row("task removed", task.Id, Whole(task), null)),
                .. changes.TaskFields.Select(change => Row("task changed", change)),
                .. changes.AddedPrecedence.Select(relation => Row("relation added", relation)),
                .. changes.RemovedPrecedence.Select(relation => Row("relation removed", relation)),
                .. comparison.MovedTasks.Select(moved =>
                    Row(
                        "task moved",
                        moved.Task,
                        ChangeSentences.Places(moved.OldPlaces),
                        ChangeSentences.Places(moved.NewPlaces)
                    )
                ),
                .. comparison.OrderChanges.Select(change =>
                    Row(
                        "working order",
                        ChangeSentences.RobotOf(change),
                        Fitted(string.Join(", ", change.OldOrder)),
                        Fitted(string.Join(", ", change.NewOrder))
                    )
                ),
                .. comparison.Equipment.Select(change =>
                    Row("equipment", $"station {change.Station}, {change.Item}", change.OldCount, change.NewCount)
                ),
                .. comparison
                    .Figures.Where(ChangeSentences.Differs)
                    .Select(figure =>
                        Row(
                            "figure",
                            figure.Name,
                            figure.HasOldValue ? OutputSheet.Figure(figure.OldValue) : null,
                            figure.HasNewValue ? OutputSheet.Figure(figure.NewValue) : null,
                            figure.Unit
                        )
                    ),
            ]
        );
    }

    public static OutputSheet Of(IEnumerable<Event> events) =>
        new(
            "History",
            ["Time (UTC)", "Stream", "Revision", "Actor", "Kind", "What happened", "Reason", "Hash"],
            [
                .. events.Select(next =>
                    new object?[]
                    {
                        next.Time.ToDateTime().ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
                        next.Stream,
                        next.Revision,
                        next.Actor,
                        next.Kind,
                        Fitted(next.Summary),
                        next.Reason,
                        next.Hash,
                    }
                ),
            ]
        );

    private static object?[] Row(string kind, string subject, object? old, object? @new, string unit = "") =>
        [kind, subject, old, @new, unit];

    private static object?[] Row(string kind, FieldChange change) =>
        Row(kind, change.Path, CellOf(change.Path, change.OldValue), CellOf(change.Path, change.NewValue));

    private static object?[] Row(string kind, PrecedenceRelation relation) =>
        Row(kind, $"{relation.Predecessor} before {relation.Successor}", null, null);

    private static object? CellOf(string path, Value? value) =>
        value switch
        {
            null => null,
            { HasNumberValue: true } => value.NumberValue,
            { HasStringValue: true } => ChangeSentences.ChoiceAt(path, value.StringValue) ?? value.StringValue,
            _ => Fitted(value.ToString()),
        };

    private static string Whole(LineTask task) => Fitted(JsonWriter.Line(MessageNodes.Of(task)));

    private static string Fitted(string text) => Engine.Wording.Shortened(text, LongestValue);
}
