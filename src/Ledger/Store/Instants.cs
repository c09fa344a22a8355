using EventSourcedLines.Engine.Validation;
using Google.Protobuf.WellKnownTypes;

namespace EventSourcedLines.Ledger.Store;

internal static class Instants
{
    /// <summary>A request's timestamp, which the binary wire format lets lie outside the calendar.</summary>
    public static DateTime Of(Timestamp time, string field)
    {
        try
        {
            return time.ToDateTime();
        }
        catch (InvalidOperationException)
        {
            throw new BadInputException(field, "The timestamp is not an instant between the years 1 and 9999.");
        }
    }
}
