using System.Collections;
using EventSourcedLines.Engine.Fields;
using EventSourcedLines.Engine.Validation;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace EventSourcedLines.Formats.Tables.Fields;

/// <summary>The way from a message to the field that a column or a parameter fills. It is resolved once for all rows.</summary>
internal sealed class FieldRoute(params (FieldDescriptor Field, string? Key)[] steps)
{
    public IReadOnlyList<(FieldDescriptor Field, string? Key)> Steps => steps;

    public string Path { get; } = string.Join('.', steps.Select(step => new PathStep(step.Field.Name, step.Key)));

    /// <summary>The path as a validator spells it, with nothing escaped.</summary>
    public string FaultPath =>
        string.Join('.', steps.Select(step => step.Key is null ? step.Field.Name : $"{step.Field.Name}[{step.Key}]"));

    public FieldDescriptor Root => steps[0].Field;

    public FieldDescriptor Leaf => steps[^1].Field;

    /// <summary>The field whose type the values have.</summary>
    public FieldDescriptor Value => Leaf.IsMap ? Leaf.MessageType.Fields[2] : Leaf;

    public bool IsList => Leaf is { IsRepeated: true, IsMap: false } && steps[^1].Key is null;

    public bool IsDuration =>
        Value.FieldType == FieldType.Double
        && !IsList
        && Leaf.Name.Split('_')[^1] is "time" or "times" or "sd" or "range";

    /// <summary>The route that a path such as "times[R1]" spells, or null when it spells none.</summary>
    public static FieldRoute? Parse(MessageDescriptor root, string path)
    {
        // Most text is no path, and must not cost an exception.
        if (root.FindFieldByName(path.Split('.', '[')[0]) is null)
            return null;
        try
        {
            var (type, resolved) = ((MessageDescriptor?)root, new List<(FieldDescriptor Field, string? Key)>());
            foreach (var step in FieldPath.Resolve(root, path))
            {
                var field = type!.Fields[step.Field];
                resolved.Add((field, step.Key));
                var value = field.IsMap ? field.MessageType.Fields[2] : field;
                type = value.FieldType == FieldType.Message ? value.MessageType : null;
            }
            return resolved[^1] is ({ IsMap: true }, null) ? null : new FieldRoute([.. resolved]);
        }
        catch (BadInputException)
        {
            return null;
        }
    }

    /// <summary>A field that is set already and rules this one out, as a demand does a cycle time.</summary>
    public FieldDescriptor? RivalIn(IMessage message)
    {
        foreach (var (field, key) in steps)
        {
            if (field.RealContainingOneof?.Accessor.GetCaseFieldDescriptor(message) is { } chosen && chosen != field)
                return chosen;
            if (Inner(message, field, key) is not { } inner)
                break;
            message = inner;
        }
        return null;
    }

    /// <summary>Sets the field, or adds to it if it is a list.</summary>
    public void Put(IMessage message, object value)
    {
        var owner = OpenOwner(message);
        if (Leaf.IsMap)
            ((IDictionary)Leaf.Accessor.GetValue(owner))[steps[^1].Key!] = value;
        else if (IsList)
            ((IList)Leaf.Accessor.GetValue(owner)).Add(value);
        else
            Leaf.Accessor.SetValue(owner, value);
    }

    /// <summary>The message that holds the leaf. What is missing on the way to it is made.</summary>
    public IMessage OpenOwner(IMessage message) => steps[..^1].Aggregate(message, Enter);

    /// <summary>The leaf itself, where it is a message.</summary>
    public IMessage Open(IMessage message) => steps.Aggregate(message, Enter);

    private static IMessage? Inner(IMessage owner, FieldDescriptor field, string? key) =>
        field.Accessor.GetValue(owner) switch
        {
            IDictionary map => map.Contains(key!) ? map[key!] as IMessage : null,
            IList list when key is not null => list.Cast<IMessage>()
                .FirstOrDefault(entry => key.Equals(MessageFields.IdField(field)!.Accessor.GetValue(entry))),
            var value => value as IMessage,
        };

    private static IMessage Enter(IMessage owner, (FieldDescriptor Field, string? Key) step)
    {
        var (field, key) = step;
        if (Inner(owner, field, key) is { } inner)
            return inner;
        var made = MessageFields.Empty((field.IsMap ? field.MessageType.Fields[2] : field).MessageType);
        if (field.IsMap)
            ((IDictionary)field.Accessor.GetValue(owner))[key!] = made;
        else if (field.IsRepeated)
        {
            MessageFields.IdField(field)!.Accessor.SetValue(made, key);
            ((IList)field.Accessor.GetValue(owner)).Add(made);
        }
        else
            field.Accessor.SetValue(owner, made);
        return made;
    }
}
