using System.Collections;
using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Fields;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace EventSourcedLines.Formats.Messages;

/// <summary>Fills a message from a document, and records each key or value that does not fit the schema.</summary>
internal sealed class MessageBinder(Document document, FileFaults faults)
{
    private readonly Dictionary<(MessageDescriptor, string), FieldDescriptor?> _fieldOfKey = [];

    /// <summary>False once a key or a list item was left out, after which a validator would report phantoms.</summary>
    public bool KeptShape { get; private set; } = true;

    public void Fill(IMessage message) => Fill(message, document.Root, "");

    private void Fill(IMessage message, Node node, string path)
    {
        if (node is not MapNode map)
        {
            var keys = Wording.List(KeysOf(message.Descriptor), most: 4);
            Drop(node, path, $"Keys such as {keys} are expected here, not {Describe(node)}.");
            return;
        }

        var given = new Dictionary<IDescriptor, ScalarNode>();
        foreach (var (key, value) in map.Entries)
        {
            if (FieldOf(message.Descriptor, key.Text) is not { } field)
            {
                Drop(key, path, UnknownKey(message.Descriptor, key.Text));
                continue;
            }
            var fieldPath = path.Length == 0 ? field.Name : $"{path}.{field.Name}";
            if (!given.TryAdd(field, key))
                Drop(key, fieldPath, Repeated(key, given[field]));
            else if (value is ScalarNode { Kind: ScalarKind.Null })
                continue;
            else if (field.RealContainingOneof is { } choice && !given.TryAdd(choice, key))
                Drop(
                    key,
                    fieldPath,
                    $"Give either {given[choice].Text} (line {given[choice].Line}) or {key.Text}, not both."
                );
            else if (field.IsMap)
                FillMap((IDictionary)field.Accessor.GetValue(message), field, value, fieldPath);
            else if (field.IsRepeated)
                FillList((IList)field.Accessor.GetValue(message), field, value, fieldPath);
            else if (ValueOf(field, value, fieldPath) is { } single)
                field.Accessor.SetValue(message, single);
        }
    }

    private void FillList(IList list, FieldDescriptor field, Node node, string path)
    {
        var items = node is ListNode several ? several.Items : [node];
        foreach (var (index, item) in items.Index())
        {
            if (ValueOf(field, Expand(field, item), $"{path}[{index}]") is { } value)
                list.Add(value);
            else
                KeptShape = false;
        }
    }

    // An assignment is mostly its task alone, so a robot's tasks may be listed as [1, 2, 3].
    private static Node Expand(FieldDescriptor field, Node item) =>
        item is ScalarNode { Kind: not ScalarKind.Null }
        && field.FieldType == FieldType.Message
        && field.MessageType == Assignment.Descriptor
            ? new MapNode { Line = item.Line, Entries = [(new ScalarNode("task", ScalarKind.Bare), item)] }
            : item;

    private void FillMap(IDictionary target, FieldDescriptor field, Node node, string path)
    {
        if (node is not MapNode map)
        {
            Drop(node, path, $"Pairs of \"name: value\" are expected here, not {Describe(node)}.");
            return;
        }

        var given = new Dictionary<object, ScalarNode>();
        foreach (var (key, value) in map.Entries)
        {
            var entryPath = $"{path}[{key.Text}]";
            var keyAsText = new ScalarNode(key.Text, ScalarKind.Text) { Line = key.Line };
            if (ValueOf(field.MessageType.Fields[1], keyAsText, entryPath) is not { } typedKey)
                continue;
            if (!given.TryAdd(typedKey, key))
                Drop(key, entryPath, Repeated(key, given[typedKey]));
            else if (value is ScalarNode { Kind: ScalarKind.Null })
                continue;
            else if (ValueOf(field.MessageType.Fields[2], value, entryPath) is { } typedValue)
                target[typedKey] = typedValue;
        }
    }

    private object? ValueOf(FieldDescriptor field, Node node, string path)
    {
        if (!ScalarValues.IsScalar(field))
        {
            var inner = MessageFields.Empty(field.MessageType);
            Fill(inner, node, path);
            return inner;
        }
        if (
            node is ScalarNode { Kind: not ScalarKind.Null } scalar
            && ScalarValues.Parse(field, scalar.Text) is { } value
        )
            return value;

        // A wrong number leaves the rest of the message as it was meant; a missing name or choice does not.
        KeptShape &= field.FieldType == FieldType.Double && field.HasPresence;
        faults.Add(document.Place(node, path), $"Expected {ScalarValues.Expectation(field)}, not {Describe(node)}.");
        return null;
    }

    private FieldDescriptor? FieldOf(MessageDescriptor type, string key)
    {
        if (!_fieldOfKey.TryGetValue((type, key), out var found))
            _fieldOfKey[(type, key)] = found = type.FindFieldByName(key)
                ?? type.Fields.InDeclarationOrder()
                    .FirstOrDefault(field => Document.KeyOf(field.Name) == Document.KeyOf(key));
        return found;
    }

    private static IEnumerable<string> KeysOf(MessageDescriptor type) =>
        type.Fields.InDeclarationOrder().Select(field => field.Name);

    private static string UnknownKey(MessageDescriptor type, string key)
    {
        var unknown = $"The key {FileFaults.Quote(key)} is not known.";
        if (key.Length < 100 && Wording.Nearest(key, KeysOf(type)) is { } nearest)
            return $"{unknown} Did you mean \"{nearest}\"?";
        return KeysOf(type).Any() ? $"{unknown} The keys here are {Wording.List(KeysOf(type), most: 30)}." : unknown;
    }

    private static string Repeated(ScalarNode key, ScalarNode first) =>
        $"The key {FileFaults.Quote(key.Text)} is given twice; it is also on line {first.Line}.";

    private static string Describe(Node node) =>
        node switch
        {
            ScalarNode { Kind: ScalarKind.Null } => "an empty value",
            ScalarNode scalar => FileFaults.Quote(scalar.Text),
            ListNode => "a list",
            _ => "keys and values",
        };

    private void Drop(Node node, string path, string description)
    {
        KeptShape = false;
        faults.Add(document.Place(node, path), description);
    }
}
