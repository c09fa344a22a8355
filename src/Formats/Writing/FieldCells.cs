using System.Collections;
using System.Globalization;
using EventSourcedLines.Engine.Fields;
using EventSourcedLines.Formats.Messages;
using EventSourcedLines.Formats.Sheets;
using EventSourcedLines.Formats.Tables.Relations;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace EventSourcedLines.Formats.Writing;

/// <summary>One cell of a flattened message.</summary>
/// <param name="Part">Counts the cells of a list that is too long for one.</param>
internal readonly record struct FieldCell(string Path, object Value, int Part = 0);

/// <summary>Flattens a message into cells named by field paths. It walks the schema, so a new field needs no code.</summary>
/// <param name="taskIds">A list of tasks must not be spelled like the id of another.</param>
internal sealed class FieldCells(HashSet<string> taskIds)
{
    private const int LongestList = 20_000;

    public IEnumerable<FieldCell> Of(IMessage message, string parent = "") =>
        message
            .Descriptor.Fields.InDeclarationOrder()
            .Where(field => MessageFields.IsSet(message, field))
            .SelectMany(field => OfField(field, field.Accessor.GetValue(message), parent));

    private IEnumerable<FieldCell> OfField(FieldDescriptor field, object value, string parent)
    {
        string PathTo(string? key = null) => FieldPath.Join(parent, new PathStep(field.Name, key));

        return value switch
        {
            IDictionary map => map
                .Keys.Cast<object>()
                .SelectMany(key => OfValue(field.MessageType.Fields[2], map[key]!, PathTo($"{key}"))),
            IList list => Parts(field, list)
                .Select((items, part) => new FieldCell(PathTo(), Joined(field, items), part)),
            _ => OfValue(field, value, PathTo()),
        };
    }

    private IEnumerable<FieldCell> OfValue(FieldDescriptor field, object value, string path) =>
        value switch
        {
            IMessage inner when !ScalarValues.IsScalar(field) => Of(inner, path).DefaultIfEmpty(new(path, "{}")),
            double or int => [new(path, value)],
            bool truth => [new(path, truth ? "yes" : "no")],
            _ => [new(path, ExactText.Spell(TextOf(field, value)))],
        };

    private static string TextOf(FieldDescriptor field, object value) =>
        value is double number ? number.ToString(CultureInfo.InvariantCulture) : ScalarValues.ToNode(field, value).Text;

    private string Joined(FieldDescriptor field, List<string> items)
    {
        var plain = string.Join(", ", items);
        if (field.FieldType == FieldType.Message)
            return ExactText.Spell($"[{plain}]");
        var isClear =
            field.FieldType != FieldType.String
            || (
                items.TrueForAll(IsPlainItem)
                && !TaskList.MeansNone(plain)
                && ExactText.Spell(plain) == plain
                && (items.Count == 1 || !taskIds.Contains(plain))
            );
        return isClear ? plain : $"[{string.Join(", ", items.Select(ExactText.Quote))}]";
    }

    private static bool IsPlainItem(string item) =>
        item is [not '[', ..] && !item.AsSpan().ContainsAny(",;|\n") && ExactText.Spell(item) == item;

    private static List<List<string>> Parts(FieldDescriptor field, IList list)
    {
        var (parts, room) = (new List<List<string>>(), 0);
        foreach (var item in list)
        {
            if (room <= 0)
            {
                parts.Add([]);
                room = LongestList;
            }
            var text = item is IMessage inner ? JsonWriter.Line(MessageNodes.Of(inner)) : TextOf(field, item);
            parts[^1].Add(text);
            room -= text.Length + 4;
        }
        return parts;
    }
}
