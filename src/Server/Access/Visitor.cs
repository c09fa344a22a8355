using Microsoft.AspNetCore.Http;

namespace EventSourcedLines.Server.Access;

/// <summary>Who has sent a request. Only the gate makes one, so a request that went round it has no identity.</summary>
/// <param name="CheckAgainAsync">Throws once the credential is revoked or has expired, for calls that go on.</param>
internal sealed record Visitor(Identity Identity, Func<CancellationToken, Task> CheckAgainAsync)
{
    public static Visitor Of(HttpContext http) =>
        http.Features.Get<Visitor>()
        ?? throw new UnauthenticatedException("NO_CREDENTIAL", "The request has no identity.");
}
