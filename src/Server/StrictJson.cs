using EventSourcedLines.Engine.Validation;
using Google.Protobuf;
using Microsoft.AspNetCore.Grpc.JsonTranscoding;
using Microsoft.AspNetCore.Http;

namespace EventSourcedLines.Server;

/// <summary>Refuses a JSON body with a mistyped field. Transcoding would drop it, and store the rest.</summary>
internal static class StrictJson
{
    public static async Task CheckAsync(HttpContext http, RequestDelegate next)
    {
        if (
            http.GetEndpoint()?.Metadata.GetMetadata<GrpcJsonTranscodingMetadata>() is { HttpRule.Body: "*" } call
            && http.Request.HasJsonContentType()
        )
        {
            var body = new MemoryStream();
            await http.Request.Body.CopyToAsync(body, http.RequestAborted);
            if (FaultIn(body, call) is { } fault)
            {
                await ErrorReplies.WriteAsync(http, RichErrors.Of(new BadInputException("", fault))!);
                return;
            }
            body.Position = 0;
            http.Request.Body = body;
        }
        await next(http);
    }

    private static string? FaultIn(MemoryStream body, GrpcJsonTranscodingMetadata call)
    {
        body.Position = 0;
        using var text = new StreamReader(body, leaveOpen: true);
        try
        {
            JsonParser.Default.Parse(text, call.MethodDescriptor.InputType);
            return null;
        }
        catch (Exception error) when (error is InvalidProtocolBufferException or InvalidJsonException)
        {
            return $"The body is not the JSON of a {call.MethodDescriptor.InputType.Name}. {error.Message}";
        }
    }
}
