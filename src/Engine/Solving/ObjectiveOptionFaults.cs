using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Engine.Solving;

/// <summary>Checks the options that weigh, limit and rank several objectives.</summary>
internal static class ObjectiveOptionFaults
{
    private const double LargestValue = 1e18;
    private const double LargestWeight = 1e6;
    private const double SmallestNormaliser = 1e-9;

    public static IEnumerable<Fault> Find(ILineModel model, SolveOptions options)
    {
        (string Field, bool IsSet)[] fields =
        [
            ("weights", options.Weights is not null),
            ("normalisers", options.Normalisers is not null),
            ("limits", options.Limits is not null),
            ("tie_breaks", options.TieBreaks.Count > 0),
        ];
        if (!model.Objectives.Contains(Objective.Weighted))
            return fields
                .Where(field => field.IsSet)
                .Select(field => new Fault(
                    $"options.{field.Field}",
                    $"The {model.Name} model does not weigh objectives."
                ));

        var unused =
            options.Objective == Objective.Weighted
                ? []
                : fields[..2]
                    .Where(field => field.IsSet)
                    .Select(field => new Fault($"options.{field.Field}", "Only the weighted objective uses these."));
        return
        [
            .. unused,
            .. InWeights("options.weights", options.Weights),
            .. OutOfRange("options.normalisers", options.Normalisers, SmallestNormaliser, LargestValue),
            .. OutOfRange("options.limits", options.Limits, 0, LargestValue),
            .. InList("options.tie_breaks", options.TieBreaks),
        ];
    }

    public static IEnumerable<Fault> InWeights(string field, ObjectiveValues? weights) =>
        weights?.Entries().All(weight => weight.Value == 0) == true
            ? [new Fault(field, "At least one weight must be above zero.")]
            : OutOfRange(field, weights, 0, LargestWeight);

    public static IEnumerable<Fault> InList(string field, IList<Objective> objectives)
    {
        foreach (var objective in objectives.Except(SingleObjectives.All))
            yield return new Fault(
                field,
                $"\"{Wording.Name(objective)}\" is not one of {Wording.List(SingleObjectives.All.Select(known => Wording.Name(known)))}."
            );
        if (objectives.Distinct().Count() < objectives.Count)
            yield return new Fault(field, "An objective is named twice.");
    }

    private static IEnumerable<Fault> OutOfRange(string field, ObjectiveValues? values, double least, double most) =>
        from entry in values?.Entries() ?? []
        let path = $"{field}.{Wording.Name(entry.Objective)}"
        from fault in least > 0
            ? FieldFaults.ZeroOrRange(path, "The value", entry.Value, least, most)
            : FieldFaults.Range(path, "The value", entry.Value, least, most)
        select fault;
}
