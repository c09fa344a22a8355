using System.Net;
using System.Threading.RateLimiting;
using EventSourcedLines.Ledger;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http;

namespace EventSourcedLines.Server.Access;

/// <summary>Stands before every request, and turns away what it must before the body is read.</summary>
internal sealed class Gate(Authenticator authenticator, ServerSettings settings) : IMiddleware, IDisposable
{
    private const string Bearer = "Bearer ";

    private readonly PartitionedRateLimiter<string> _rates = PartitionedRateLimiter.Create<string, string>(sender =>
        RateLimitPartition.GetTokenBucketLimiter(sender, _ => new TokenBucketRateLimiterOptions
        {
            TokenLimit = settings.Network!.RequestRate,
            TokensPerPeriod = settings.Network.RequestRate,
            ReplenishmentPeriod = TimeSpan.FromSeconds(1),
        })
    );

    public async Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        // Only the server's own user can reach its Unix socket, and that user owns the database anyway.
        if (context.Connection.LocalIpAddress is null)
            context.Features.Set(
                new Visitor(new Identity { Actor = $"local:{Environment.UserName}", Role = Role.Admin }, _ =>
                    Task.CompletedTask
                )
            );
        else if (!IsOwn(context.Request.Host.Host))
        {
            context.Response.StatusCode = StatusCodes.Status421MisdirectedRequest;
            await context.Response.WriteAsync(
                "This server does not answer to that host name. LINES_HOST_NAMES lists those that it does."
            );
            return;
        }
        else
        {
            try
            {
                if (context.GetEndpoint()?.Metadata.GetMetadata<IAllowAnonymous>() is null)
                    await AdmitAsync(context);
                else if (context.Request.Path == SignIn.Path)
                    Count($"{context.Connection.RemoteIpAddress}");
            }
            catch (Exception error) when (RichErrors.Of(error) is { } status)
            {
                if (error is UnauthenticatedException && !ErrorReplies.IsApi(context))
                    context.Response.Redirect(
                        $"{SignIn.Path}{QueryString.Create("next", HttpMethods.IsGet(context.Request.Method) ? context.Request.Path + context.Request.QueryString : "/")}"
                    );
                else
                    await ErrorReplies.WriteAsync(context, status);
                return;
            }
        }
        await next(context);
    }

    public void Dispose() => _rates.Dispose();

    private async Task AdmitAsync(HttpContext http)
    {
        var credential = await CredentialOfAsync(http);
        Identity identity;
        try
        {
            identity = await authenticator.IdentifyAsync(credential, http.RequestAborted);
        }
        catch (UnauthenticatedException)
        {
            Count($"{http.Connection.RemoteIpAddress}");
            throw;
        }
        Count(identity.Actor);
        Permissions.Ensure(identity, Role.Reader);
        if (http.Request.ContentLength > LinesServer.LargestBody(settings) && !ErrorReplies.IsGrpc(http))
            throw new LimitException(
                "REQUEST_TOO_LARGE",
                $"The request is larger than {settings.LargestRequestBytes >> 20} MiB."
            );
        http.Features.Set(new Visitor(identity, token => authenticator.IdentifyAsync(credential, token)));
    }

    // A browser sends its cookie with any site's requests. Pages guard against that with tokens; the API takes no cookie.
    private static async Task<string?> CredentialOfAsync(HttpContext http) =>
        http.Request.Headers.Authorization.ToString() switch
        {
            "" => ErrorReplies.IsApi(http) ? null : await SignIn.CredentialAsync(http),
            var header when header.StartsWith(Bearer, StringComparison.OrdinalIgnoreCase) => header[Bearer.Length..]
                .Trim(),
            _ => throw new UnauthenticatedException(
                "BAD_CREDENTIAL",
                "The authorization header must read \"Bearer SECRET\"."
            ),
        };

    private void Count(string sender)
    {
        using var lease = _rates.AttemptAcquire(sender);
        if (!lease.IsAcquired)
            throw new LimitException(
                "TOO_MANY_REQUESTS",
                $"The limit is {settings.Network!.RequestRate} requests a second. Try again in a second."
            );
    }

    // A web page can point its own host name at this server, and would then be let in as the same origin.
    private bool IsOwn(string host) =>
        IPAddress.TryParse(host, out var address)
            ? IPAddress.IsLoopback(address) || !IPAddress.IsLoopback(settings.Network!.Address)
            : settings.Network!.HostNames.Append("localhost").Contains(host, StringComparer.OrdinalIgnoreCase);
}
