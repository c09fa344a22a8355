using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace EventSourcedLines.Ledger.Store;

/// <summary>The stored names of events. They are the fields of `Event.data`, so the protos' checks guard them.</summary>
public static class EventKinds
{
    private static readonly Dictionary<string, FieldDescriptor> ByName = Event
        .Descriptor.Oneofs.Single()
        .Fields.ToDictionary(field => field.Name);

    private static readonly Dictionary<MessageDescriptor, string> ByType = ByName.Values.ToDictionary(
        field => field.MessageType,
        field => field.Name
    );

    public static IReadOnlyCollection<string> Names => ByName.Keys;

    public static string Of(IMessage data) => Of(data.Descriptor);

    public static string Of(MessageDescriptor type) => ByType[type];

    internal static FieldDescriptor Field(string kind) =>
        ByName.GetValueOrDefault(kind) ?? throw new InvalidDataException($"The event kind \"{kind}\" is unknown.");
}
