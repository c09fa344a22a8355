using EventSourcedLines.Engine.Validation;
using Google.Rpc;
using Grpc.Core;

namespace EventSourcedLines.Server.Pages;

/// <summary>A rich error as a page shows it.</summary>
internal sealed record Refusal(Code Code, string Message)
{
    public IReadOnlyList<Fault> Faults { get; init; } = [];

    /// <summary>Faults that did not fit into the status.</summary>
    public int FurtherFaults { get; init; }

    public int HttpStatus => ErrorReplies.HttpStatusOf(Code);

    /// <summary>Null for an error that is a defect of the page.</summary>
    public static Refusal? Of(Exception error)
    {
        if (((error as RpcException)?.GetRpcStatus() ?? RichErrors.Of(error)) is not { } status)
            return null;
        var violations = status.GetDetail<BadRequest>()?.FieldViolations ?? [];
        var count = status.GetDetail<ErrorInfo>()?.Metadata.GetValueOrDefault("faultCount");
        return new((Code)status.Code, status.Message)
        {
            Faults = [.. violations.Select(violation => new Fault(violation.Field, violation.Description))],
            FurtherFaults = int.TryParse(count, out var all) ? all - violations.Count : 0,
        };
    }

    public bool Concerns(string field) =>
        Faults.Any(fault => fault.Field == field || fault.Field.EndsWith($".{field}", StringComparison.Ordinal));
}
