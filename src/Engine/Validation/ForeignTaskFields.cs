using EventSourcedLines.Engine.Fields;

namespace EventSourcedLines.Engine.Validation;

/// <summary>Finds task fields of other line models, which the planner would believe to have an effect.</summary>
internal static class ForeignTaskFields
{
    private static readonly int[] Common =
    [
        LineTask.IdFieldNumber,
        LineTask.NameFieldNumber,
        LineTask.PredecessorsFieldNumber,
        LineTask.AttributesFieldNumber,
    ];

    /// <summary>One fault for each such field, at the first task that sets it.</summary>
    public static IEnumerable<Fault> Find(Design design)
    {
        var model = LineModels.Of(design);
        var own = Common.Concat(model.TaskFields).ToHashSet();
        foreach (var field in LineTask.Descriptor.Fields.InFieldNumberOrder())
        {
            if (own.Contains(field.FieldNumber))
                continue;
            if (
                design.Tasks.Index().FirstOrDefault(task => MessageFields.IsSet(task.Item, field)) is
                (var index, { } found)
            )
                yield return new Fault(
                    $"tasks[{index}].{field.Name}",
                    $"Task {found.Id} sets {field.Name}, which the {model.Name} model does not use."
                );
        }
    }
}
