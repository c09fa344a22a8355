using System.Collections;
using EventSourcedLines.Engine.Fields;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace EventSourcedLines.Formats.Tables.Fields;

/// <summary>A list of things besides the tasks, such as tools or parts. In a table each has a sheet of its own.</summary>
/// <param name="Way">The fields that lead from the design to the list, the list last.</param>
internal sealed record DesignList(FieldDescriptor[] Way)
{
    public FieldDescriptor Field => Way[^1];

    public string Path => string.Join('.', Way.Select(step => step.Name));

    /// <summary>The lists that a design of this one's line model can have.</summary>
    public static IEnumerable<DesignList> AllOf(Design design) =>
        Below([], Design.Descriptor)
            .Where(list => list.Field.FieldNumber != Design.TasksFieldNumber || list.Way.Length > 1)
            .Where(list => !LineModelFields.All.Contains(list.Way[0]) || list.Way[0] == LineModelFields.Of(design));

    /// <summary>The design's entries, or null when it lacks the message that would hold them.</summary>
    public IList? In(Design design) =>
        Way.Aggregate((object?)design, (owner, step) => owner is IMessage inner ? step.Accessor.GetValue(inner) : null)
        as IList;

    public IList OpenIn(Design design)
    {
        IMessage owner = design;
        foreach (var step in Way[..^1])
        {
            if (step.Accessor.GetValue(owner) is null)
                step.Accessor.SetValue(owner, MessageFields.Empty(step.MessageType));
            owner = (IMessage)step.Accessor.GetValue(owner);
        }
        return (IList)Field.Accessor.GetValue(owner);
    }

    private static IEnumerable<DesignList> Below(FieldDescriptor[] way, MessageDescriptor type) =>
        type
            .Fields.InDeclarationOrder()
            .Where(field => field is { FieldType: FieldType.Message, IsMap: false } && !way.Contains(field))
            .SelectMany(field =>
                field.IsRepeated ? [new DesignList([.. way, field])] : Below([.. way, field], field.MessageType)
            );
}
