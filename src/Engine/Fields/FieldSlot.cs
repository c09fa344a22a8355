using System.Collections;
using EventSourcedLines.Engine.Validation;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Google.Protobuf.WellKnownTypes;

namespace EventSourcedLines.Engine.Fields;

/// <summary>The place that a path names in a message: a field, a map's entry, or a list's entry with an id.</summary>
public sealed record FieldSlot(IMessage Owner, FieldDescriptor Field, string? Key = null)
{
    private static readonly JsonFormatter Formatter = new(
        JsonFormatter.Settings.Default.WithPreserveProtoFieldNames(true)
    );

    /// <summary>The field whose type a value of this slot has.</summary>
    public FieldDescriptor ValueField => Field.IsMap && Key is not null ? Field.MessageType.Fields[2] : Field;

    /// <summary>Follows the path, creating the inner messages that it passes through.</summary>
    public static FieldSlot At(IMessage root, string path)
    {
        FieldSlot? slot = null;
        foreach (var step in FieldPath.Resolve(root.Descriptor, path))
        {
            var owner = slot?.Enter(path) ?? root;
            slot = new FieldSlot(owner, owner.Descriptor.Fields[step.Field], step.Key);
        }
        return slot!;
    }

    /// <summary>The value at the path, or null when it or anything on the way to it is unset.</summary>
    public static Value? ValueAt(IMessage root, string path)
    {
        FieldSlot? slot = null;
        foreach (var step in FieldPath.Resolve(root.Descriptor, path))
        {
            if ((slot is null ? root : slot.Inner()) is not { } owner)
                return null;
            slot = new FieldSlot(owner, owner.Descriptor.Fields[step.Field], step.Key);
        }
        return slot!.Read();
    }

    /// <summary>The value as a JSON design file would have it, or null when there is none.</summary>
    public Value? Read()
    {
        var alone = MessageFields.Empty(Owner.Descriptor);
        if (Key is null)
            MessageFields.Copy(Field, Owner, alone);
        else if (Entry() is { } entry)
            (this with { Owner = alone }).PutEntry(entry);

        var value = Struct.Parser.ParseJson(Formatter.Format(alone)).Fields.GetValueOrDefault(Field.Name);
        if (value is null || Key is null)
            return value;
        return Field.IsMap ? value.StructValue.Fields[Key] : value.ListValue.Values[0];
    }

    /// <summary>Sets the value, or clears the slot when it is null.</summary>
    /// <exception cref="InvalidProtocolBufferException">The value does not have the field's type.</exception>
    public void Write(Value? value)
    {
        if (value is null)
        {
            Remove();
            return;
        }

        if (Key is not null)
            value = Field.IsMap ? Value.ForStruct(new Struct { Fields = { [Key] = value } }) : Value.ForList(value);
        var json = Formatter.Format(new Struct { Fields = { [Field.Name] = value } });
        var alone = JsonParser.Default.Parse(json, Owner.Descriptor);
        if (Key is null)
            MessageFields.Copy(Field, alone, Owner);
        else if (Field.IsMap)
            PutEntry((this with { Owner = alone }).Entry()!);
        else
        {
            var entry = (IMessage)((IList)Field.Accessor.GetValue(alone))[0]!;
            MessageFields.IdField(Field)!.Accessor.SetValue(entry, Key);
            PutEntry(entry);
        }
    }

    private IDictionary Map => (IDictionary)Field.Accessor.GetValue(Owner);

    private IList List => (IList)Field.Accessor.GetValue(Owner);

    private IMessage? Inner() => (Key is null ? Field.Accessor.GetValue(Owner) : Entry()) as IMessage;

    private IMessage Enter(string path)
    {
        if (Inner() is { } inner)
            return inner;
        if (Key is not null && !Field.IsMap)
            throw new BadInputException(path, $"There is no entry with the id {Key} in {Field.Name}.");

        var created = MessageFields.Empty(ValueField.MessageType);
        if (Key is null)
            Field.Accessor.SetValue(Owner, created);
        else
            PutEntry(created);
        return created;
    }

    private object? Entry() =>
        Field.IsMap ? (Map.Contains(Key!) ? Map[Key!] : null)
        : IndexOfKey() is { } at ? List[at]
        : null;

    private void PutEntry(object entry)
    {
        if (Field.IsMap)
            Map[Key!] = entry;
        else if (IndexOfKey() is { } at)
            List[at] = entry;
        else
            List.Add(entry);
    }

    private void Remove()
    {
        if (Key is null)
            MessageFields.Clear(Owner, Field);
        else if (Field.IsMap)
            Map.Remove(Key);
        else if (IndexOfKey() is { } at)
            List.RemoveAt(at);
    }

    private int? IndexOfKey()
    {
        var (list, id) = (List, MessageFields.IdField(Field)!.Accessor);
        for (var at = 0; at < list.Count; at++)
            if (Key!.Equals(id.GetValue((IMessage)list[at]!)))
                return at;
        return null;
    }
}
