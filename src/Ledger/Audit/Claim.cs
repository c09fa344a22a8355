using EventSourcedLines.Ledger.Store;

namespace EventSourcedLines.Ledger.Audit;

/// <summary>What the event at one place says of a stream's state at a revision.</summary>
/// <param name="Check">Gives the fault, or null when the state bears the claim out.</param>
internal sealed record Claim(string Place, string Stream, int Revision, Func<StreamState, string?> Check)
{
    /// <summary>Stands for the revision at which a stream ends.</summary>
    public const int Last = int.MaxValue;

    public string? FaultIn(StreamState state)
    {
        try
        {
            return Check(state);
        }
        catch (Exception error) when (AuditReport.IsDamage(error))
        {
            return $"The event does not hold against {Stream}@{Revision}. {error.Message}";
        }
    }
}
