using EventSourcedLines.Ledger.Designs;
using EventSourcedLines.Ledger.Keys;
using EventSourcedLines.Ledger.Runs;
using EventSourcedLines.Ledger.Times;
using Google.Protobuf;

namespace EventSourcedLines.Ledger.Store;

/// <summary>A stream after one of its events.</summary>
internal sealed record StreamState(string Stream, int Revision, string Hash, DateTime Time, IMessage Body)
{
    public EventLink Link =>
        new()
        {
            Stream = Stream,
            Revision = Revision,
            Hash = Hash,
        };
}

/// <summary>One family of streams: how its events make a state, and which rows show that state.</summary>
internal abstract class StreamKind(string table, MessageParser parser)
{
    /// <summary>The projection of the current states. It is also the first part of every stream's name.</summary>
    public string Table { get; } = table;

    public MessageParser Parser { get; } = parser;

    /// <summary>A snapshot is kept every this many revisions, which bounds the replay for an old one. 0 keeps none.</summary>
    public virtual int SnapshotInterval => 0;

    public static StreamKind Of(string stream) =>
        stream.Split('/')[0] switch
        {
            "designs" => DesignStream.Instance,
            "runs" => RunStream.Instance,
            "times" => TimeSetStream.Instance,
            "keys" => KeyStream.Instance,
            _ => throw new InvalidDataException($"The stream \"{stream}\" is of no known kind."),
        };

    public static string IdOf(string stream) => stream[(stream.IndexOf('/') + 1)..];

    public string StreamOf(string id) => $"{Table}/{id}";

    /// <summary>The state after the event. It takes over the earlier state's body and changes it.</summary>
    public static StreamState Evolve(StreamState? state, StoredEvent next) =>
        new(next.Stream, next.Revision, next.Hash, next.Time, Of(next.Stream).Apply(state?.Body, next));

    public abstract NotFoundException NotFound(string id);

    /// <summary>Name of the design that the stream concerns, if any.</summary>
    public virtual string DesignOf(IMessage body) => "";

    /// <summary>What a command's caller gets back.</summary>
    public virtual Receipt ReceiptFor(string id, string design) => new() { Name = id };

    /// <summary>The paths of the design's fields that an event changes.</summary>
    public virtual IEnumerable<string> FieldsChangedBy(IMessage data) => [];

    /// <summary>The cells of the state's row, besides those that every kind has.</summary>
    public virtual IEnumerable<(string Column, object? Value)> Cells(StreamState state) => [];

    protected abstract IMessage Apply(IMessage? body, StoredEvent next);

    protected static InvalidDataException OutOfPlace(StoredEvent next) =>
        new($"An event of kind {next.Kind} cannot stand at {next.Place}.");
}
