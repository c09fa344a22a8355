using System.Text.Json;
using System.Text.Json.Serialization;
using Google.Protobuf;
using JasperFx;
using JasperFx.Events;
using JasperFx.Events.Projections;
using Marten;
using Npgsql;

namespace EventSourcedLines.Ledger.Store;

/// <summary>Marten, set up to store protobuf messages as JSON under their fixed names.</summary>
internal static class MartenSetup
{
    public static DocumentStore Open(NpgsqlDataSource pool, InlineProjections projections) =>
        DocumentStore.For(options =>
        {
            Configure(options, pool);
            options.Projections.Add(projections, ProjectionLifecycle.Inline);
        });

    public static void Configure(StoreOptions options, NpgsqlDataSource pool)
    {
        options.Connection(pool);
        options.DatabaseSchemaName = StoreSchema.Name;
        // StoreSchema creates the tables once. Comparing them at every start would slow each command.
        options.AutoCreateSchemaObjects = AutoCreate.None;
        options.DisableNpgsqlLogging = true;
        options.UseSystemTextJsonForSerialization(configure: json => json.Converters.Add(new ProtobufJson()));

        options.Events.StreamIdentity = StreamIdentity.AsString;
        // Only this mode tells inline projections an event's sequence, and keeps the time that was hashed.
        options.Events.AppendMode = EventAppendMode.Rich;
        options.Events.MetadataConfig.HeadersEnabled = true;
        foreach (var kind in EventKinds.Names)
            options.Events.MapEventType(EventKinds.Field(kind).MessageType.ClrType, kind);
    }

    private sealed class ProtobufJson : JsonConverter<IMessage>
    {
        public override bool CanConvert(Type typeToConvert) => typeToConvert.IsAssignableTo(typeof(IMessage));

        public override IMessage Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            JsonParser.Default.Parse(
                JsonElement.ParseValue(ref reader).GetRawText(),
                ((IMessage)Activator.CreateInstance(typeToConvert)!).Descriptor
            );

        public override void Write(Utf8JsonWriter writer, IMessage value, JsonSerializerOptions options) =>
            writer.WriteRawValue(JsonFormatter.Default.Format(value), skipInputValidation: true);
    }
}
