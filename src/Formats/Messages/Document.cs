using System.Globalization;
using System.Text.RegularExpressions;
using EventSourcedLines.Formats.Text;

namespace EventSourcedLines.Formats.Messages;

/// <summary>A parsed YAML or JSON file, which knows the line of every field.</summary>
internal sealed partial class Document
{
    private readonly TextFile _file;

    public Document(TextFile file)
    {
        // Text copied from a page has no-break spaces, which neither YAML nor JSON takes for blanks.
        if (file.Text.Contains('\u00A0'))
            file = file with { Text = IndentAndKey().Replace(file.Text, start => start.Value.Replace('\u00A0', ' ')) };
        _file = file;
        IsJson = JsonStart().IsMatch(file.Text);
        Root = IsJson ? new JsonReader(file).Read() : new YamlReader(file).Read();
    }

    public bool IsJson { get; }

    public Node Root { get; }

    /// <summary>What the spellings of one key have in common: cycle_time, cycleTime and "Cycle time" are one.</summary>
    public static string KeyOf(string spelling) =>
        string.Concat(spelling.Where(letter => letter is not ('_' or '-' or ' '))).ToLowerInvariant();

    public string Place(Node node, string path) => FileFaults.Place(_file.Place(node.Line), path);

    /// <summary>The place of a field path: the line of as much of it as the file holds.</summary>
    public string PlaceOf(string path)
    {
        var node = Root;
        foreach (Match step in Step().Matches(path))
        {
            var name = step.Groups["name"].Value;
            var next = node switch
            {
                MapNode map => map.Entries.Find(entry => KeyOf(entry.Key.Text) == KeyOf(name)).Value,
                ListNode list when int.TryParse(name, CultureInfo.InvariantCulture, out var index) =>
                    list.Items.ElementAtOrDefault(index),
                _ => null,
            };
            if (next is null)
                break;
            node = next;
        }
        return Place(node, path);
    }

    [GeneratedRegex("""^[ \u00A0-]*("?\w+"?:[ \u00A0]+)?""", RegexOptions.Multiline)]
    private static partial Regex IndentAndKey();

    // A brace before an unquoted key starts YAML's flow style.
    [GeneratedRegex("""^\s*(/[/*]|\{\s*["}/])""")]
    private static partial Regex JsonStart();

    [GeneratedRegex(@"\[(?<name>[^\]]*)\]|(?<name>[^.\[]+)")]
    private static partial Regex Step();
}
