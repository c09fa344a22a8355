using EventSourcedLines.Engine.Validation;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Microsoft.AspNetCore.Grpc.JsonTranscoding;
using Microsoft.AspNetCore.Http;

namespace EventSourcedLines.Server;

/// <summary>Refuses a JSON call with a mistyped field. Transcoding would drop it, and answer another question.</summary>
internal static class StrictJson
{
    public static async Task CheckAsync(HttpContext http, RequestDelegate next)
    {
        var call = http.GetEndpoint()?.Metadata.GetMetadata<GrpcJsonTranscodingMetadata>();
        var fault = call switch
        {
            null => null,
            { HttpRule.Body: "" } => QueryFault(http.Request.Query, call.MethodDescriptor.InputType),
            _ when http.Request.Query.Count > 0 => "This call takes its fields in the body, and none in the address.",
            _ => http.Request.HasJsonContentType() ? await BodyFaultAsync(http, call.MethodDescriptor.InputType) : null,
        };
        await (
            fault is null ? next(http) : ErrorReplies.WriteAsync(http, RichErrors.Of(new BadInputException("", fault))!)
        );
    }

    private static string? QueryFault(IQueryCollection query, MessageDescriptor request) =>
        query.Keys.FirstOrDefault(key => !HasField(request, key.Split('.'))) is { } unknown
            ? $"A {request.Name} has no field {unknown}."
            : null;

    private static bool HasField(MessageDescriptor message, ReadOnlySpan<string> path)
    {
        var name = path[0];
        return message.Fields.InDeclarationOrder().FirstOrDefault(field => field.Name == name || field.JsonName == name)
                is { } found
            && (path.Length == 1 || (found.FieldType == FieldType.Message && HasField(found.MessageType, path[1..])));
    }

    private static async Task<string?> BodyFaultAsync(HttpContext http, MessageDescriptor request)
    {
        var body = new MemoryStream();
        await http.Request.Body.CopyToAsync(body, http.RequestAborted);
        (body.Position, http.Request.Body) = (0, body);
        using var text = new StreamReader(new MemoryStream(body.GetBuffer(), 0, (int)body.Length));
        try
        {
            JsonParser.Default.Parse(text, request);
            return null;
        }
        catch (Exception error) when (error is InvalidProtocolBufferException or InvalidJsonException)
        {
            return $"The body is not the JSON of a {request.Name}. {error.Message}";
        }
    }
}
