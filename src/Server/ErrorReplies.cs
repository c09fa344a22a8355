using Google.Protobuf;
using Google.Protobuf.Reflection;
using Google.Rpc;
using Microsoft.AspNetCore.Http;

namespace EventSourcedLines.Server;

/// <summary>Answers with a rich error before a call has begun, in the form that the client speaks.</summary>
internal static class ErrorReplies
{
    public static readonly TypeRegistry Details = TypeRegistry.FromFiles(ErrorDetailsReflection.Descriptor);
    private static readonly JsonFormatter Json = new(JsonFormatter.Settings.Default.WithTypeRegistry(Details));

    public static bool IsGrpc(HttpContext http) =>
        http.Request.ContentType?.StartsWith("application/grpc", StringComparison.OrdinalIgnoreCase) == true;

    public static bool IsApi(HttpContext http) => IsGrpc(http) || http.Request.Path.StartsWithSegments("/v1");

    public static int HttpStatusOf(Code code) =>
        code switch
        {
            Code.InvalidArgument or Code.FailedPrecondition => StatusCodes.Status400BadRequest,
            Code.Unauthenticated => StatusCodes.Status401Unauthorized,
            Code.PermissionDenied => StatusCodes.Status403Forbidden,
            Code.NotFound => StatusCodes.Status404NotFound,
            Code.Aborted or Code.AlreadyExists => StatusCodes.Status409Conflict,
            Code.ResourceExhausted => StatusCodes.Status429TooManyRequests,
            Code.Unavailable => StatusCodes.Status503ServiceUnavailable,
            _ => StatusCodes.Status500InternalServerError,
        };

    public static Task WriteAsync(HttpContext http, Status status)
    {
        var response = http.Response;
        if (IsGrpc(http))
        {
            response.ContentType = "application/grpc";
            response.Headers.GrpcStatus = $"{status.Code}";
            response.Headers.GrpcMessage = Uri.EscapeDataString(status.Message);
            response.Headers["grpc-status-details-bin"] = Convert.ToBase64String(status.ToByteArray());
            return Task.CompletedTask;
        }
        response.StatusCode = HttpStatusOf((Code)status.Code);
        if (status.Code == (int)Code.Unauthenticated)
            response.Headers.WWWAuthenticate = "Bearer";
        response.ContentType = IsApi(http) ? "application/json; charset=utf-8" : "text/plain; charset=utf-8";
        return response.WriteAsync(IsApi(http) ? Json.Format(status) : status.Message);
    }
}
