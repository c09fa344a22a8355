using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace EventSourcedLines.Formats.Messages;

/// <summary>Writes nodes as JSON with short ones on one line, which the standard writers cannot do.</summary>
internal static class JsonWriter
{
    public static string Write(MapNode root)
    {
        var json = new StringBuilder();
        Append(json, root, 0, inline: false);
        return json.Append('\n').ToString();
    }

    public static string Line(Node node)
    {
        var json = new StringBuilder();
        Append(json, node, 0, inline: true);
        return json.ToString();
    }

    public static string Quote(string text) =>
        $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";

    private static void Append(StringBuilder json, Node node, int depth, bool inline)
    {
        if (node is ScalarNode scalar)
        {
            json.Append(scalar.Kind == ScalarKind.Bare ? scalar.Text : Quote(scalar.Text));
            return;
        }

        inline = inline || MessageNodes.FitsOnALine(node, depth);
        var members = node is MapNode map
            ? map.Entries.Select(entry => (Label: $"{Quote(entry.Key.Text)}: ", entry.Value))
            : ((ListNode)node).Items.Select(item => (Label: "", Value: item));
        json.Append(node is MapNode ? '{' : '[');
        foreach (var (index, (label, value)) in members.Index())
        {
            if (index > 0)
                json.Append(inline ? ", " : ",");
            if (!inline)
                json.Append('\n').Append(' ', 2 * depth + 2);
            Append(json.Append(label), value, depth + 1, inline);
        }
        if (!inline)
            json.Append('\n').Append(' ', 2 * depth);
        json.Append(node is MapNode ? '}' : ']');
    }
}
