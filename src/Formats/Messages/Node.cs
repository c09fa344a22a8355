namespace EventSourcedLines.Formats.Messages;

/// <summary>A value in a YAML or JSON document. Scalars keep their spelling until a field gives them a type.</summary>
internal abstract class Node
{
    public long Line { get; init; }
}

internal enum ScalarKind
{
    /// <summary>Unquoted: a number, a truth value, or text as spelled.</summary>
    Bare,
    Text,
    Null,
}

internal sealed class ScalarNode(string text, ScalarKind kind) : Node
{
    public string Text => text;

    public ScalarKind Kind => kind;
}

internal sealed class ListNode : Node
{
    public List<Node> Items { get; init; } = [];
}

internal sealed class MapNode : Node
{
    public List<(ScalarNode Key, Node Value)> Entries { get; init; } = [];
}
