using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats.Text;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace EventSourcedLines.Formats.Messages;

/// <summary>Builds nodes from YAML. An alias shares its anchor's node, and is charged for that node's full size.</summary>
internal sealed class YamlReader(TextFile file)
{
    private readonly Parser _parser = new(new StringReader(file.Text));
    private readonly NodeBudget _budget = new(file);
    private readonly Dictionary<string, (Node Node, long Size)> _anchors = [];
    private long _size;
    private long _aliasGrowth;

    public Node Read()
    {
        _budget.EnsureRoomForAll();
        try
        {
            _parser.Consume<StreamStart>();
            if (!_parser.TryConsume<DocumentStart>(out _))
                throw new BadInputException(file.Name, "The file holds only comments.");
            var root = ReadNode(0);
            _parser.Consume<DocumentEnd>();
            if (_parser.TryConsume<DocumentStart>(out var second) && ReadNode(0) is not ScalarNode { Text: "" })
                throw Refusal(second.Start.Line, "A second document starts here; a file holds one.");
            return root;
        }
        catch (YamlException error)
            when (error.Message.Contains("tab", StringComparison.Ordinal) && TabbedLine() is { } line)
        {
            throw Refusal(line, "This line is indented with a tab. YAML takes only spaces.");
        }
        catch (YamlException error)
        {
            throw Refusal(error.Start.Line, $"This is not valid YAML. {error.Message}");
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException)
        {
            // The scanner throws these on a few broken inputs, such as an unclosed bracket.
            throw Refusal(_parser.Current?.End.Line ?? 1, "This is not valid YAML. Check its brackets and quotes.");
        }
    }

    // The parser names the line where the whole mapping starts.
    private int? TabbedLine() =>
        file
            .Text.Split('\n')
            .Index()
            .Where(line => line.Item.TrimStart(' ').StartsWith('\t'))
            .Select(line => (int?)line.Index + 1)
            .FirstOrDefault();

    private Node ReadNode(int depth)
    {
        if (_parser.TryConsume<AnchorAlias>(out var alias))
            return Resolve(alias);

        var start = _parser.Consume<NodeEvent>();
        var line = start.Start.Line;
        _budget.Spend(line, depth);
        var sizeBefore = _size++;
        Node node = start switch
        {
            Scalar scalar => ReadScalar(scalar),
            SequenceStart => ReadList(line, depth),
            _ => ReadMap(line, depth),
        };
        if (!start.Anchor.IsEmpty)
            _anchors[start.Anchor.Value] = (node, _size - sizeBefore);
        return node;
    }

    private Node Resolve(AnchorAlias alias)
    {
        if (!_anchors.TryGetValue(alias.Value.Value, out var anchor))
            throw Refusal(
                alias.Start.Line,
                $"The alias {FileFaults.Quote(alias.Value.Value)} has no anchor before it."
            );
        _size += anchor.Size;
        _aliasGrowth += anchor.Size;
        return _aliasGrowth <= FileLimits.MostAliasGrowth
            ? anchor.Node
            : throw Refusal(
                alias.Start.Line,
                $"Aliases add more than the limit of {FileLimits.MostAliasGrowth} values and characters."
            );
    }

    private ScalarNode ReadScalar(Scalar scalar)
    {
        _size += scalar.Value.Length;
        var kind = scalar switch
        {
            { Style: not ScalarStyle.Plain } => ScalarKind.Text,
            { Value: "" or "~" or "null" or "Null" or "NULL", Tag.IsEmpty: true } => ScalarKind.Null,
            _ => ScalarKind.Bare,
        };
        return new ScalarNode(scalar.Value, kind) { Line = scalar.Start.Line };
    }

    private ListNode ReadList(long line, int depth)
    {
        var list = new ListNode { Line = line };
        while (!_parser.TryConsume<SequenceEnd>(out _))
            list.Items.Add(ReadNode(depth + 1));
        return list;
    }

    private MapNode ReadMap(long line, int depth)
    {
        var map = new MapNode { Line = line };
        var merged = new List<Node>();
        while (!_parser.TryConsume<MappingEnd>(out _))
        {
            var keyNode = ReadNode(depth + 1);
            var key = keyNode as ScalarNode ?? throw Refusal(keyNode.Line, "A key must be a single word or number.");
            var value = ReadNode(depth + 1);
            if (key is { Text: "<<", Kind: ScalarKind.Bare })
                merged.AddRange(value is ListNode several ? several.Items : [value]);
            else
                map.Entries.Add((key, value));
        }
        if (merged.Count > 0)
            Merge(merged, map);
        return map;
    }

    // YAML's merge key: the map's own keys win, then those of the earlier source.
    private void Merge(List<Node> sources, MapNode map)
    {
        var present = map.Entries.Select(entry => entry.Key.Text).ToHashSet();
        foreach (var source in sources)
        {
            var from = source as MapNode ?? throw Refusal(map.Line, "Only keys and values can be merged with <<.");
            map.Entries.AddRange(from.Entries.Where(entry => present.Add(entry.Key.Text)));
        }
    }

    private BadInputException Refusal(long line, string description) => new(file.Place(line), description);
}
