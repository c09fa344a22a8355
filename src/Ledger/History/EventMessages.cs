using System.Globalization;
using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Ledger.Store;
using Google.Protobuf.WellKnownTypes;
using Npgsql;

namespace EventSourcedLines.Ledger.History;

/// <summary>Events as clients see them.</summary>
internal static class EventMessages
{
    private const int LargestData = 2 << 20;

    /// <summary>Reads a row of <see cref="EventReader.SelectWithDesign"/>.</summary>
    public static Event Read(NpgsqlDataReader row)
    {
        var stored = EventReader.Read(row);
        var message = new Event
        {
            Stream = stored.Stream,
            Revision = stored.Revision,
            Kind = stored.Kind,
            Time = Timestamp.FromDateTime(stored.Time),
            Actor = stored.Actor,
            Reason = stored.Reason,
            RequestId = stored.RequestId,
            Hash = stored.Hash,
            PreviousHash = stored.PreviousHash,
            DesignName = row.GetString(7),
            Cursor = stored.Position.ToString(CultureInfo.InvariantCulture),
            Summary = EventSentences.Of(stored),
        };
        if (stored.Data.CalculateSize() <= LargestData)
            EventKinds.Field(stored.Kind).Accessor.SetValue(message, stored.Data);
        message.KeyCreated?.SecretHash = "";
        return message;
    }

    public static long PositionOf(string cursor) =>
        long.TryParse(cursor, NumberStyles.None, CultureInfo.InvariantCulture, out var position)
            ? position
            : throw new BadInputException("cursor", $"\"{cursor}\" is not the cursor of an event.");

    /// <summary>The kinds of a filter. A mistyped one is refused, since it would silently match nothing.</summary>
    public static string[] Kinds(IEnumerable<string> asked)
    {
        var kinds = asked.Select(kind => kind.Replace('-', '_')).ToArray();
        BadInputException.ThrowIfAny(
            kinds
                .Except(EventKinds.Names)
                .Select(kind => new Fault(
                    "kinds",
                    $"There is no event kind \"{kind}\". The kinds are {Wording.List(EventKinds.Names, 100)}."
                ))
        );
        return kinds;
    }
}
