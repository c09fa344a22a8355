using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Ledger;
using Google.Rpc;
using Grpc.Core;

namespace EventSourcedLines.Cli.Output;

/// <summary>Turns an error into a message and an exit code.</summary>
internal static class Errors
{
    /// <param name="namesReason">Adds the stable reason as a last line of JSON, for a script to branch on.</param>
    public static ExitCode Report(Exception error, bool namesReason)
    {
        var (exitCode, message) = error switch
        {
            BadInputException => (ExitCode.BadInput, error.Message),
            OperationCanceledException or RpcException { StatusCode: StatusCode.Cancelled } => (
                ExitCode.Failure,
                "Interrupted."
            ),
            RpcException call => Describe(call),
            SetupException or RefusalException or IOException or UnauthorizedAccessException => (
                ExitCode.Failure,
                error.Message
            ),
            _ when LinesLedger.IsOutage(error) => (ExitCode.Failure, $"The database does not answer: {error.Message}"),
            _ => (ExitCode.Failure, $"lines has a defect. Please report this:\n{error}"),
        };
        Terminal.Say(message);
        if (namesReason && ReasonOf(error) is { } reason)
            Terminal.Say($"{new ErrorInfo { Reason = reason }}");
        return exitCode;
    }

    private static string? ReasonOf(Exception error) =>
        error switch
        {
            BadInputException => "BAD_INPUT",
            RefusalException refusal => refusal.Reason,
            RpcException call => call.GetRpcStatus()?.GetDetail<ErrorInfo>()?.Reason,
            _ => null,
        };

    private static (ExitCode, string) Describe(RpcException error)
    {
        var status = error.GetRpcStatus();
        if (status is null)
            return (
                ExitCode.Failure,
                $"The server gave no answer ({error.StatusCode}). Is the address that of its gRPC port? {error.Status.Detail}"
            );
        if (status.GetDetail<BadRequest>() is { FieldViolations: var violations })
        {
            var lines = violations
                .Select(violation => new Fault(violation.Field, violation.Description).ToString())
                .ToList();
            if (
                status.GetDetail<ErrorInfo>()?.Metadata.GetValueOrDefault("faultCount") is { } count
                && count != $"{lines.Count}"
            )
                lines.Add($"There are {count} faults in all.");
            return (ExitCode.BadInput, string.Join('\n', lines));
        }

        // What the caller named is wrong, as against something that went wrong on the way.
        var isBadInput =
            error.StatusCode is StatusCode.NotFound or StatusCode.AlreadyExists or StatusCode.FailedPrecondition;
        return (isBadInput ? ExitCode.BadInput : ExitCode.Failure, status.Message);
    }
}
