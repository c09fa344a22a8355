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
    public static Command Of(ICommand request, string actor)
    {
        var hash =
            request.RequestId.Length == 0
                ? ""
                : Hashes.Sha256($"{actor}\n{request.Descriptor.FullName}\n{Hashes.Sha256(Row.Bytes(request))}");
        var command = new Command(
            actor,
            request.Reason,
            request.RequestId,
            hash,
            (request as IRevisedCommand)?.ExpectedRevision ?? 0
        );
        BadInputException.ThrowIfAny(
            CommandValidator
                .Instance.Validate(command)
                .Errors.Select(failure => new Fault(failure.PropertyName, failure.ErrorMessage))
        );
        return command;
    }

    public void EnsureExpects(string stream, int revision)
    {
        if (ExpectedRevision != 0 && ExpectedRevision != revision)
            throw new StaleRevisionException(stream, ExpectedRevision, revision);
    }
}
