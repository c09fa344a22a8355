using System.Collections;
using Google.Protobuf.Reflection;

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
            if (design.Tasks.Index().FirstOrDefault(task => IsSet(field, task.Item)) is (var index, { } found))
                yield return new Fault(
                    $"tasks[{index}].{field.Name}",
                    $"Task {found.Id} sets {field.Name}, which the {model.Name} model does not use."
                );
        }
    }

    private static bool IsSet(FieldDescriptor field, LineTask task) =>
        field.HasPresence
            ? field.Accessor.HasValue(task)
            : field.Accessor.GetValue(task) switch
            {
                ICollection items => items.Count > 0,
                string text => text.Length > 0,
                var scalar => Convert.ToDouble(scalar, null) != 0,
            };
}
