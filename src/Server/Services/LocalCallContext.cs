using Grpc.Core;
using Microsoft.AspNetCore.Http;

namespace EventSourcedLines.Server.Services;

/// <summary>The context of a call that a page makes.</summary>
internal sealed class LocalCallContext(HttpContext http, IMethod method, CancellationToken token) : ServerCallContext
{
    // GetHttpContext looks under this name in a context that is not the framework's own.
    protected override IDictionary<object, object> UserStateCore { get; } =
        new Dictionary<object, object> { ["__HttpContext"] = http };

    protected override string MethodCore => method.FullName;

    protected override string HostCore => http.Request.Host.ToString();

    protected override string PeerCore => $"{http.Connection.RemoteIpAddress}";

    protected override DateTime DeadlineCore => DateTime.MaxValue;

    protected override Metadata RequestHeadersCore => Metadata.Empty;

    protected override CancellationToken CancellationTokenCore => token;

    protected override Metadata ResponseTrailersCore { get; } = [];

    protected override Status StatusCore { get; set; }

    protected override WriteOptions? WriteOptionsCore { get; set; }

    protected override AuthContext AuthContextCore { get; } = new(null, []);

    protected override ContextPropagationToken CreatePropagationTokenCore(ContextPropagationOptions? options) =>
        throw new NotSupportedException("The services make no calls of their own.");

    protected override Task WriteResponseHeadersAsyncCore(Metadata responseHeaders) => Task.CompletedTask;
}
