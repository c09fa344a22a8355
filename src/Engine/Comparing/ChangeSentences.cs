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
            yield return $"added {Named("task", changes.AddedTasks.Select(added => added.Task.Id))}";
        if (changes.RemovedTasks.Count > 0)
            yield return $"removed {Named("task", changes.RemovedTasks.Select(task => task.Id))}";
        if (changes.AddedPrecedence.Count > 0)
            yield return $"added {Named("relation", changes.AddedPrecedence.Select(Arrow))}";
        if (changes.RemovedPrecedence.Count > 0)
            yield return $"removed {Named("relation", changes.RemovedPrecedence.Select(Arrow))}";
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

    public static string Text(Value? value)
    {
        var text = value?.KindCase switch
        {
            null => "nothing",
            Value.KindOneofCase.NumberValue => Wording.Number(value.NumberValue),
            Value.KindOneofCase.StringValue => $"\"{value.StringValue}\"",
            _ => value.ToString(),
        };
        return Wording.Shortened(text, LongestValue);
    }

    public static string Places(IEnumerable<Place> places) =>
        Wording.List(
            places.Select(at => at.Robot > 1 ? $"station {at.Station} robot {at.Robot}" : $"station {at.Station}")
        );

    private static string Of(FieldChange change) =>
        change switch
        {
            { OldValue: null } => $"set {change.Path} to {Text(change.NewValue)}",
            { NewValue: null } => $"cleared {change.Path}, which was {Text(change.OldValue)}",
            _ => $"changed {change.Path} from {Text(change.OldValue)} to {Text(change.NewValue)}",
        };

    private static string Amount(bool known, double value, string unit) =>
        known ? Wording.Amount(value, unit) : "nothing";

    private static string Arrow(PrecedenceRelation relation) => $"{relation.Predecessor} -> {relation.Successor}";

    private static string Named(string noun, IEnumerable<string> names)
    {
        var all = names.ToList();
        return $"{noun}{(all.Count == 1 ? "" : "s")} {Wording.List(all)}";
    }
}
