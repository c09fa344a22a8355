using EventSourcedLines.Ledger.Store;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;

namespace EventSourcedLines.Ledger.Keys;

/// <summary>How an API key's events make its state.</summary>
internal sealed class KeyStream() : StreamKind("keys", Key.Parser)
{
    public static readonly KeyStream Instance = new();

    public override NotFoundException NotFound(string id) => new("KEY_NOT_FOUND", $"There is no key \"{id}\".");

    protected override IMessage Apply(IMessage? body, StoredEvent next)
    {
        var time = Timestamp.FromDateTime(next.Time);
        return (body, next.Data) switch
        {
            (null, KeyCreated created) => new Key
            {
                Name = IdOf(next.Stream),
                Role = created.Role,

                CreateTime = time,
            },
            (Key key, KeyRevoked) => new Key(key) { RevokeTime = time },
            _ => throw OutOfPlace(next),
        };
    }
}
