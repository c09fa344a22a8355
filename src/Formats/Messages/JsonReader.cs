using System.Text;
using System.Text.Json;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats.Text;

namespace EventSourcedLines.Formats.Messages;

/// <summary>Builds nodes from JSON, which may have comments and trailing commas.</summary>
internal sealed class JsonReader(TextFile file)
{
    private readonly byte[] _bytes = Encoding.UTF8.GetBytes(file.Text);
    private readonly NodeBudget _budget = new(file);
    private int _countedUpTo;
    private long _line = 1;

    public Node Read()
    {
        var options = new JsonReaderOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true };
        var reader = new Utf8JsonReader(_bytes, options);
        try
        {
            reader.Read();
            var root = ReadNode(ref reader);
            // Throws if anything follows the document.
            reader.Read();
            return root;
        }
        catch (JsonException error)
        {
            var cause = error.Message.Split(" LineNumber:")[0];
            throw new BadInputException(file.Place(error.LineNumber + 1 ?? _line), $"This is not valid JSON. {cause}");
        }
        catch (InvalidOperationException)
        {
            throw new BadInputException(file.Place(_line), "The text holds half of a surrogate pair.");
        }
    }

    private Node ReadNode(ref Utf8JsonReader reader)
    {
        _line += _bytes.AsSpan(_countedUpTo..(int)reader.TokenStartIndex).Count((byte)'\n');
        _countedUpTo = (int)reader.TokenStartIndex;
        _budget.Spend(_line, reader.CurrentDepth);
        switch (reader.TokenType)
        {
            case JsonTokenType.StartArray:
                var list = new ListNode { Line = _line };
                while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
                    list.Items.Add(ReadNode(ref reader));
                return list;
            case JsonTokenType.StartObject:
                var map = new MapNode { Line = _line };
                while (reader.Read() && reader.TokenType != JsonTokenType.EndObject)
                {
                    var key = (ScalarNode)ReadNode(ref reader);
                    reader.Read();
                    map.Entries.Add((key, ReadNode(ref reader)));
                }
                return map;
            case JsonTokenType.String or JsonTokenType.PropertyName:
                return new ScalarNode(reader.GetString()!, ScalarKind.Text) { Line = _line };
            default:
                var kind = reader.TokenType == JsonTokenType.Null ? ScalarKind.Null : ScalarKind.Bare;
                return new ScalarNode(Encoding.UTF8.GetString(reader.ValueSpan), kind) { Line = _line };
        }
    }
}
