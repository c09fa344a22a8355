namespace EventSourcedLines.Ledger;

/// <summary>A well-formed request that the state of the store does not allow. Nothing was stored.</summary>
public abstract class RefusalException(string reason, string message) : Exception(message)
{
    /// <summary>A stable name in upper snake case, for programs to branch on.</summary>
    public string Reason { get; } = reason;
}

public sealed class NotFoundException(string reason, string message) : RefusalException(reason, message);

public sealed class AlreadyExistsException(string reason, string message) : RefusalException(reason, message);

public sealed class PreconditionException(string reason, string message) : RefusalException(reason, message);

public sealed class LimitException(string reason, string message) : RefusalException(reason, message);

public sealed class StaleRevisionException(string stream, int expected, int actual)
    : RefusalException(
        "STALE_REVISION",
        $"The command expected revision {expected} of {stream}, which is at revision {actual}. Read it again, then retry."
    )
{
    public int CurrentRevision { get; } = actual;
}
