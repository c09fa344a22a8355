using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Ledger.Audit;

namespace EventSourcedLines.Ledger.Store;

/// <summary>What every write carries besides its content.</summary>
/// <param name="RequestHash">Tells a retry from another command that reuses the request id.</param>
/// <param name="ExpectedRevision">0 skips the check.</param>
internal sealed record Command(
    string Actor,
    string Reason = "",
    string RequestId = "",
    string RequestHash = "",
    int ExpectedRevision = 0
)
{
    private const int LongestRequestId = 128;

    public static Command Of(ICommand request, string actor)
    {
        if (request.RequestId.Length > LongestRequestId)
            throw new BadInputException("request_id", $"A request id has at most {LongestRequestId} characters.");
        var expected = (request as IRevisedCommand)?.ExpectedRevision ?? 0;
        if (expected < 0)
            throw new BadInputException("expected_revision", $"The revision {expected} is negative.");

        var hash =
            request.RequestId.Length == 0
                ? ""
                : Hashes.Sha256($"{actor}\n{request.Descriptor.FullName}\n{Hashes.Sha256(Row.Bytes(request))}");
        return new Command(actor, request.Reason, request.RequestId, hash, expected);
    }

    public void EnsureExpects(string stream, int revision)
    {
        if (ExpectedRevision != 0 && ExpectedRevision != revision)
            throw new StaleRevisionException(stream, ExpectedRevision, revision);
    }
}
