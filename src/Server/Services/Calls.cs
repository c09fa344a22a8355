using EventSourcedLines.Ledger;
using Grpc.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace EventSourcedLines.Server.Services;

internal static class Calls
{
    /// <summary>The actor never comes from the request. Only the server's own user can reach its Unix socket.</summary>
    public static Caller Caller(this ServerCallContext context) =>
        new(
            context.GetHttpContext().Connection.LocalIpAddress is null ? $"local:{Environment.UserName}" : "anonymous",
            context.CancellationToken
        );

    /// <summary>Sends each message once the client has taken the one before, until either side stops.</summary>
    public static async Task SendAllAsync<T>(
        this IServerStreamWriter<T> stream,
        ServerCallContext context,
        Func<CancellationToken, IAsyncEnumerable<T>> messages
    )
    {
        var lifetime = context.GetHttpContext().RequestServices.GetRequiredService<IHostApplicationLifetime>();
        using var either = CancellationTokenSource.CreateLinkedTokenSource(
            context.CancellationToken,
            lifetime.ApplicationStopping
        );
        await foreach (var message in messages(either.Token))
            await stream.WriteAsync(message, context.CancellationToken);
    }
}
