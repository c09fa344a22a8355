using System.Collections;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace EventSourcedLines.Formats.Messages;

/// <summary>Turns a message into nodes for a writer, leaving out the fields that are not set.</summary>
internal static class MessageNodes
{
    private const int LineWidth = 116;

    public static MapNode Of(IMessage message)
    {
        var map = new MapNode();
        foreach (var field in message.Descriptor.Fields.InDeclarationOrder())
        {
            var value = field.Accessor.GetValue(message);
            if (field.HasPresence ? field.Accessor.HasValue(message) : !IsDefault(value))
                map.Entries.Add((new ScalarNode(field.Name, ScalarKind.Text), OfField(field, value)));
        }
        return map;
    }

    /// <summary>Whether a node reads well on one line: it is short, or a list of single values.</summary>
    public static bool FitsOnALine(Node node, int depth) =>
        node switch
        {
            ListNode list when list.Items.TrueForAll(item => item is ScalarNode { Text.Length: < 30 }) => true,
            MapNode { Entries.Count: 0 } => true,
            // The document and its own lists of messages keep one entry a line, so that they compare line by line.
            _ when depth == 0 || (depth == 1 && node is ListNode) => false,
            _ => RoomAfter(node, LineWidth - 2 * depth) >= 0,
        };

    private static int RoomAfter(Node node, int room)
    {
        if (node is ScalarNode scalar)
            return room - scalar.Text.Length - 2;
        var children = (node as ListNode)?.Items
            ?? ((MapNode)node).Entries.SelectMany(entry => new[] { entry.Key, entry.Value });
        room -= 2;
        foreach (var child in children)
        {
            if ((room = RoomAfter(child, room)) < 0)
                break;
        }
        return room;
    }

    private static bool IsDefault(object value) =>
        value switch
        {
            ICollection items => items.Count == 0,
            string text => text.Length == 0,
            ByteString bytes => bytes.IsEmpty,
            double number => BitConverter.DoubleToInt64Bits(number) == 0,
            _ => Convert.ToDouble(value, System.Globalization.CultureInfo.InvariantCulture) == 0,
        };

    private static Node OfField(FieldDescriptor field, object value) =>
        value switch
        {
            IDictionary map => new MapNode
            {
                Entries =
                [
                    .. map
                        .Keys.Cast<object>()
                        .Select(key =>
                            (
                                ScalarValues.ToNode(field.MessageType.Fields[1], key),
                                OfValue(field.MessageType.Fields[2], map[key]!)
                            )
                        ),
                ],
            },
            IList list => new ListNode { Items = [.. list.Cast<object>().Select(item => OfValue(field, item))] },
            _ => OfValue(field, value),
        };

    private static Node OfValue(FieldDescriptor field, object value) =>
        ScalarValues.IsScalar(field) ? ScalarValues.ToNode(field, value) : Of((IMessage)value);
}
