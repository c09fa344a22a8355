using System.Collections;
using EventSourcedLines.Engine.Validation;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace EventSourcedLines.Engine.Fields;

/// <summary>The reflection on which paths, masks and comparison rest, so that they cover fields added later.</summary>
public static class MessageFields
{
    /// <summary>The field of this name, in snake case, camel case or with dashes.</summary>
    public static FieldDescriptor Find(MessageDescriptor message, string name, string path)
    {
        var fields = message.Fields.InFieldNumberOrder();
        var found = message.FindFieldByName(name.Replace('-', '_')) ?? fields.FirstOrDefault(f => f.JsonName == name);
        if (found is not null)
            return found;
        var names = fields.Select(field => field.Name).ToList();
        var hint = Wording.Nearest(name, names) is { } nearest
            ? $"Did you mean {nearest}?"
            : $"The fields here are {Wording.List(names, 30)}.";
        throw new BadInputException(path, $"There is no field \"{name}\". {hint}");
    }

    /// <summary>The `id` field by which a list's entries are matched, or null when they have none.</summary>
    public static FieldDescriptor? IdField(FieldDescriptor list) =>
        list is { IsRepeated: true, IsMap: false, FieldType: FieldType.Message }
        && list.MessageType.FindFieldByName("id") is { FieldType: FieldType.String } id
            ? id
            : null;

    public static bool IsSet(IMessage message, FieldDescriptor field) =>
        field.HasPresence
            ? field.Accessor.HasValue(message)
            : field.Accessor.GetValue(message) switch
            {
                ICollection entries => entries.Count > 0,
                string text => text.Length > 0,
                ByteString bytes => !bytes.IsEmpty,
                var scalar => Convert.ToDouble(scalar, null) != 0,
            };

    public static void Clear(IMessage message, FieldDescriptor field)
    {
        // Clearing the absent member of a oneof must leave the present one alone.
        if (IsSet(message, field))
            field.Accessor.Clear(message);
    }

    /// <summary>Makes the target's field equal to the source's. The two then share any inner messages.</summary>
    public static void Copy(FieldDescriptor field, IMessage source, IMessage target)
    {
        Clear(target, field);
        if (!IsSet(source, field))
            return;
        var value = field.Accessor.GetValue(source);
        if (value is IDictionary map)
        {
            foreach (DictionaryEntry entry in map)
                ((IDictionary)field.Accessor.GetValue(target))[entry.Key] = entry.Value;
        }
        else if (value is IList list)
        {
            foreach (var entry in list)
                ((IList)field.Accessor.GetValue(target)).Add(entry);
        }
        else
            field.Accessor.SetValue(target, value);
    }

    public static IMessage Empty(MessageDescriptor message) => message.Parser.ParseFrom(ByteString.Empty);
}
