using System.Collections;
using System.Globalization;
using System.Text.RegularExpressions;
using EventSourcedLines.Engine.Fields;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace EventSourcedLines.Engine.Validation;

/// <summary>
/// Validators name a list's entry by its index, which a file reader turns into a line or a cell. Everyone else gets
/// the path that a setting would use, since "tasks[3]" there means the task with the id 3.
/// </summary>
internal static partial class FaultPaths
{
    /// <summary>An entry that has no id of its own is named by its number from 1, as in "tasks[#4]".</summary>
    public static IEnumerable<Fault> ById(IMessage root, IEnumerable<Fault> faults) =>
        faults.Select(fault => fault with { Field = ById(root, fault.Field) });

    private static string ById(IMessage? message, string path)
    {
        var step = FirstStep().Match(path);
        if (!step.Success || message?.Descriptor.FindFieldByName(step.Groups["field"].Value) is not { } field)
            return path;

        var (key, inner, name) = (step.Groups["key"], field.Accessor.GetValue(message), step.Groups["step"].Value);
        if (inner is IDictionary map && key.Success)
            inner = map.Contains(key.Value) ? map[key.Value] : null;
        else if (
            inner is IList list
            && int.TryParse(key.Value, CultureInfo.InvariantCulture, out var index)
            && (uint)index < list.Count
        )
            (inner, name) = (
                list[index],
                new PathStep(field.Name, OwnId(field, list, index) ?? $"#{index + 1}").ToString()
            );
        return step.Length == path.Length ? name : $"{name}.{ById(inner as IMessage, path[step.Length..])}";
    }

    private static string? OwnId(FieldDescriptor field, IList list, int index)
    {
        if (MessageFields.IdField(field) is not { } idField)
            return null;
        var id = (string)idField.Accessor.GetValue((IMessage)list[index]!);
        var isPrintable =
            !string.IsNullOrWhiteSpace(id)
            && id.Length <= DesignValidator.LongestId
            && StorableValues.TextFault(id) is null;
        return isPrintable && list.Cast<IMessage>().Count(entry => id.Equals(idField.Accessor.GetValue(entry))) == 1
            ? id
            : null;
    }

    [GeneratedRegex(@"^(?<step>(?<field>\w+)(\[(?<key>[^\]]*)\])?)(\.|\z)")]
    private static partial Regex FirstStep();
}
