using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats.Messages;
using EventSourcedLines.Formats.Text;
using Google.Protobuf;

namespace EventSourcedLines.Formats;

/// <summary>Any message as a YAML or JSON file. It walks the schema, so a new field needs no code here.</summary>
public static class MessageFile
{
    /// <exception cref="BadInputException">With every fault found, each with its line.</exception>
    public static T Read<T>(InputFile file)
        where T : IMessage<T>, new() => Read<T>(TextFile.Decode(file));

    internal static T Read<T>(TextFile file)
        where T : IMessage<T>, new()
    {
        var faults = new FileFaults();
        var document = new Document(file);
        var message = new T();
        new MessageBinder(document, faults).Fill(message);
        faults.AddPlaced(StorableValues.Check(message), document.PlaceOf);
        faults.ThrowIfAny();
        return message;
    }

    public static string ToYaml(IMessage message) => YamlWriter.Write(MessageNodes.Of(message));

    public static string ToJson(IMessage message) => JsonWriter.Write(MessageNodes.Of(message));
}
