using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Ledger;
using EventSourcedLines.Server.Access;
using Google.Protobuf.WellKnownTypes;
using Google.Rpc;

namespace EventSourcedLines.Server;

/// <summary>Errors after Google's rule AIP-193: a code, a sentence, a stable reason and the fields at fault.</summary>
internal static class RichErrors
{
    public const string Domain = "lines.v1";

    // A status travels in a trailer, twice over, and some clients take no more than 8 KiB of those.
    private const int LongestMessage = 700;
    private const int FaultBytes = 3000;

    /// <summary>The status for an error that the caller can act on, or null for a defect.</summary>
    public static Status? Of(Exception error) =>
        error switch
        {
            BadInputException input => BadInput(input),
            StaleRevisionException stale => Make(
                Code.Aborted,
                stale.Message,
                new ErrorInfo { Reason = stale.Reason, Metadata = { ["currentRevision"] = $"{stale.CurrentRevision}" } }
            ),
            RefusalException refusal => Make(
                CodeOf(refusal),
                refusal.Message,
                new ErrorInfo { Reason = refusal.Reason }
            ),
            _ when LinesLedger.IsOutage(error) => Make(
                Code.Unavailable,
                "The database does not answer. Retry with the same request id.",
                new ErrorInfo { Reason = "DATABASE_UNAVAILABLE" }
            ),
            _ => null,
        };

    public static Status Defect() =>
        Make(Code.Internal, "The server failed; its log has the cause.", new ErrorInfo { Reason = "INTERNAL" });

    private static Code CodeOf(RefusalException refusal) =>
        refusal switch
        {
            NotFoundException => Code.NotFound,
            AlreadyExistsException => Code.AlreadyExists,
            LimitException => Code.ResourceExhausted,
            UnauthenticatedException => Code.Unauthenticated,
            ForbiddenException => Code.PermissionDenied,
            IssuerUnavailableException => Code.Unavailable,
            _ => Code.FailedPrecondition,
        };

    private static Status BadInput(BadInputException input)
    {
        var request = new BadRequest();
        foreach (var fault in input.Faults.TakeWhile(_ => request.CalculateSize() < FaultBytes))
            request.FieldViolations.Add(
                new BadRequest.Types.FieldViolation
                {
                    Field = Short(fault.Field),
                    Description = Short(fault.Description),
                }
            );
        var more = input.Faults.Count > 1 ? $" ({input.Faults.Count} faults in all)" : "";
        var info = new ErrorInfo { Reason = "BAD_INPUT", Metadata = { ["faultCount"] = $"{input.Faults.Count}" } };
        var status = Make(Code.InvalidArgument, $"{input.Faults[0]}{more}", info);
        status.Details.Add(Any.Pack(request));
        return status;
    }

    private static Status Make(Code code, string message, ErrorInfo info)
    {
        info.Domain = Domain;
        return new Status
        {
            Code = (int)code,
            Message = Short(message),
            Details = { Any.Pack(info) },
        };
    }

    private static string Short(string text) => Engine.Wording.Shortened(text, LongestMessage);
}
