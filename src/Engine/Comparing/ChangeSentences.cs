using EventSourcedLines.Engine.Fields;
using Google.Protobuf.Reflection;
using Google.Protobuf.WellKnownTypes;

namespace EventSourcedLines.Engine.Comparing;

/// <summary>Changes in words, as clauses that start in lower case and have no full stop.</summary>
public static class ChangeSentences
{
    private const int LongestValue = 120;

    public static IEnumerable<string> Of(Changes changes)
    {
        foreach (var change in changes.Parameters.Concat(changes.TaskFields))
            yield return Of(change);
        if (changes.AddedTasks.Count > 0)
            yield return $"added {Wording.Named("task", changes.AddedTasks.Select(added => added.Task.Id))}";
        if (changes.RemovedTasks.Count > 0)
            yield return $"removed {Wording.Named("task", changes.RemovedTasks.Select(task => task.Id))}";
        if (changes.AddedPrecedence.Count > 0)
            yield return $"added {Wording.Named("relation", changes.AddedPrecedence.Select(Arrow))}";
        if (changes.RemovedPrecedence.Count > 0)
            yield return $"removed {Wording.Named("relation", changes.RemovedPrecedence.Select(Arrow))}";
    }

    public static IEnumerable<string> Of(Comparison comparison) =>
        Of(comparison.Changes)
            .Concat(comparison.Options.Select(Of))
            .Concat(
                comparison.MovedTasks.Select(moved =>
                    $"moved task {moved.Task} from {Places(moved.OldPlaces)} to {Places(moved.NewPlaces)}"
                )
            )
            .Concat(
                comparison.OrderChanges.Select(change =>
                    $"changed the working order of {RobotOf(change)} from {Order(change.OldOrder)} to {Order(change.NewOrder)}"
                )
            )
            .Concat(
                comparison.Equipment.Select(change =>
                    $"station {change.Station} went from {change.OldCount} to {change.NewCount} of {change.Item}"
                )
            )
            .Concat(
                comparison
                    .Figures.Where(Differs)
                    .Select(figure =>
                        $"the figure {figure.Name} went from {Amount(figure.HasOldValue, figure.OldValue, figure.Unit)}"
                        + $" to {Amount(figure.HasNewValue, figure.NewValue, figure.Unit)}"
                    )
            );

    public static bool Differs(FigureChange figure) =>
        figure.HasOldValue != figure.HasNewValue
        || Math.Abs(figure.OldValue - figure.NewValue) > 1e-12 * Math.Abs(figure.OldValue);

    public static string Sentence(string clause) => $"{char.ToUpperInvariant(clause[0])}{clause[1..]}.";

    /// <summary>One side of a change to the field at this path.</summary>
    public static string Text(string path, Value? value)
    {
        var text = value?.KindCase switch
        {
            null => "nothing",
            Value.KindOneofCase.NumberValue => Wording.Number(value.NumberValue),
            Value.KindOneofCase.StringValue => ChoiceAt(path, value.StringValue) ?? $"\"{value.StringValue}\"",
            _ => value.ToString(),
        };
        return Wording.Shortened(text, LongestValue);
    }

    /// <summary>An enum's stored value under the name that a planner types. Null for any other field.</summary>
    public static string? ChoiceAt(string path, string stored)
    {
        FieldDescriptor? field = null;
        var owner = Design.Descriptor;
        foreach (var step in FieldPath.Parse(path))
        {
            field = owner?.FindFieldByName(step.Field);
            owner =
                step.Field == "options" ? SolveOptions.Descriptor
                : field is { FieldType: FieldType.Message } ? field.MessageType
                : null;
        }
        return field is { FieldType: FieldType.Enum } && field.EnumType.FindValueByName(stored) is { } choice
            ? EnumNames.ShortName(choice)
            : null;
    }

    public static string Places(IEnumerable<Place> places) =>
        Wording.List(
            places.Select(at =>
                RobotAt(at.Station, at.Robot)
                + (at.Copies > 0 ? $" ×{at.Copies}" : "")
                + (at.Share > 0 ? $" ({at.Share}%)" : "")
                + (at.Vehicle.Length > 0 ? $" for {at.Vehicle}" : "")
            )
        );

    public static string RobotOf(OrderChange change) => RobotAt(change.Station, change.Robot);

    public static string Order(IEnumerable<string> tasks) => Wording.Shortened(string.Join(", ", tasks), LongestValue);

    private static string RobotAt(int station, int robot) =>
        robot > 1 ? $"station {station} robot {robot}" : $"station {station}";

    private static string Of(FieldChange change) =>
        change switch
        {
            { OldValue: null } => $"set {change.Path} to {Text(change.Path, change.NewValue)}",
            { NewValue: null } => $"cleared {change.Path}, which was {Text(change.Path, change.OldValue)}",
            _ =>
                $"changed {change.Path} from {Text(change.Path, change.OldValue)} to {Text(change.Path, change.NewValue)}",
        };

    private static string Amount(bool known, double value, string unit) =>
        known ? Wording.Amount(value, unit) : "nothing";

    private static string Arrow(PrecedenceRelation relation) => $"{relation.Predecessor} -> {relation.Successor}";
}
