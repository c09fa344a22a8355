using System.Globalization;
using System.Text.Json;
using EventSourcedLines.Ledger.Audit;
using Google.Protobuf;

namespace EventSourcedLines.Ledger.Store;

/// <summary>
/// An event exactly as stored. Its hash is taken over the stored JSON and every header, never over a message
/// written anew, so fields that later versions add cannot change it.
/// </summary>
internal sealed class StoredEvent
{
    public const string HashHeader = "hash";
    public const string TimeFormat = "yyyy-MM-dd'T'HH:mm:ss.ffffff'Z'";

    private const string ActorHeader = "actor";
    private const string ReasonHeader = "reason";
    private const string RequestIdHeader = "requestId";
    private const string RequestHashHeader = "requestHash";
    private const string PreviousHashHeader = "previousHash";

    private static readonly JsonParser Parser = new(JsonParser.Settings.Default.WithIgnoreUnknownFields(true));

    public required string Stream { get; init; }
    public required int Revision { get; init; }
    public required string Kind { get; init; }
    public required DateTime Time { get; init; }
    public required string DataJson { get; init; }
    public required Dictionary<string, string> Headers { get; init; }

    /// <summary>The event's number in the whole store. It is not hashed, and 0 outside a store.</summary>
    public long Position { get; set; }

    /// <summary>Always read from the JSON, so that a live state and a replayed one cannot differ.</summary>
    public IMessage Data => field ??= Parser.Parse(DataJson, EventKinds.Field(Kind).MessageType);

    public string Actor => Header(ActorHeader);
    public string Reason => Header(ReasonHeader);
    public string RequestId => Header(RequestIdHeader);
    public string RequestHash => Header(RequestHashHeader);
    public string PreviousHash => Header(PreviousHashHeader);
    public string Hash => Header(HashHeader);

    public string Place => $"{Stream}@{Revision}";

    public static StoredEvent Next(string stream, StreamState? previous, IMessage data, Command command, DateTime now)
    {
        // PostgreSQL keeps microseconds. Times never fall within a stream, so that "as of" has one answer.
        var time = new DateTime(now.Ticks - now.Ticks % TimeSpan.TicksPerMicrosecond, DateTimeKind.Utc);
        (string Name, string Value)[] headers =
        [
            (ActorHeader, command.Actor),
            (ReasonHeader, command.Reason),
            (RequestIdHeader, command.RequestId),
            (RequestHashHeader, command.RequestHash),
            (PreviousHashHeader, previous?.Hash ?? ""),
        ];
        var next = new StoredEvent
        {
            Stream = stream,
            Revision = (previous?.Revision ?? 0) + 1,
            Kind = EventKinds.Of(data),
            Time = previous?.Time > time ? previous.Time : time,
            DataJson = CanonicalJson.Of(JsonFormatter.Default.Format(data)),
            Headers = headers.Where(header => header.Value.Length > 0).ToDictionary(),
        };
        next.Headers[HashHeader] = next.ComputeHash();
        return next;
    }

    public string ComputeHash() => Hashes.Sha256(Record(withHash: false));

    /// <summary>The canonical record. With its hash, it is one line of an audit bundle.</summary>
    public string Record(bool withHash) =>
        CanonicalJson.OfMembers(
            Headers
                .Where(header => withHash || header.Key != HashHeader)
                .Select(header => (header.Key, CanonicalJson.Quote(header.Value)))
                .Concat([
                    ("stream", CanonicalJson.Quote(Stream)),
                    ("revision", Revision.ToString(CultureInfo.InvariantCulture)),
                    ("kind", CanonicalJson.Quote(Kind)),
                    ("time", CanonicalJson.Quote(Time.ToString(TimeFormat, CultureInfo.InvariantCulture))),
                    ("data", CanonicalJson.Of(DataJson)),
                ])
        );

    /// <summary>Reads what <see cref="Record"/> wrote.</summary>
    public static StoredEvent FromRecord(JsonElement record) =>
        new()
        {
            Stream = record.GetProperty("stream").GetString() ?? "",
            Revision = record.GetProperty("revision").GetInt32(),
            Kind = record.GetProperty("kind").GetString() ?? "",
            Time = DateTime.ParseExact(
                record.GetProperty("time").GetString() ?? "",
                TimeFormat,
                CultureInfo.InvariantCulture,
                DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal
            ),
            DataJson = record.GetProperty("data").GetRawText(),
            Headers = record
                .EnumerateObject()
                .Where(member => member.Name is not ("stream" or "revision" or "kind" or "time" or "data"))
                .ToDictionary(member => member.Name, member => member.Value.GetString() ?? ""),
        };

    private string Header(string name) => Headers.GetValueOrDefault(name, "");
}
