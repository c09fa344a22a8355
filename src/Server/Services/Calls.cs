using System.Diagnostics;
using EventSourcedLines.Ledger;
using EventSourcedLines.Server.Access;
using Google.Protobuf;
using Grpc.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace EventSourcedLines.Server.Services;

internal static class Calls
{
    private const int ChunkBytes = 1 << 20;
    private static readonly TimeSpan CredentialLifetime = TimeSpan.FromSeconds(0.5);

    /// <summary>The actor comes from the credential, never from the request.</summary>
    public static Caller Caller(this ServerCallContext context) =>
        new(Visitor.Of(context.GetHttpContext()).Identity.Actor, context.CancellationToken);

    /// <summary>Sends each message once the client has taken the one before, until either side stops or the credential ends.</summary>
    public static async Task SendAllAsync<T>(
        this IServerStreamWriter<T> stream,
        ServerCallContext context,
        Func<CancellationToken, IAsyncEnumerable<T>> messages
    )
    {
        var http = context.GetHttpContext();
        var lifetime = http.RequestServices.GetRequiredService<IHostApplicationLifetime>();
        using var either = CancellationTokenSource.CreateLinkedTokenSource(
            context.CancellationToken,
            lifetime.ApplicationStopping
        );
        var (visitor, sinceCheck) = (Visitor.Of(http), Stopwatch.StartNew());
        await foreach (var message in messages(either.Token))
        {
            if (sinceCheck.Elapsed > CredentialLifetime)
            {
                await visitor.CheckAgainAsync(either.Token);
                sinceCheck.Restart();
            }
            await stream.WriteAsync(message, context.CancellationToken);
        }
    }

    public static IEnumerable<Chunk> ChunksOf(byte[] bytes)
    {
        for (var start = 0; start < bytes.Length; start += ChunkBytes)
            yield return new Chunk
            {
                Content = UnsafeByteOperations.UnsafeWrap(
                    bytes.AsMemory(start, Math.Min(ChunkBytes, bytes.Length - start))
                ),
            };
    }

    public static Task SendBytesAsync(
        this IServerStreamWriter<Chunk> stream,
        ServerCallContext context,
        byte[] bytes
    ) => stream.SendAllAsync(context, _ => ChunksOf(bytes).ToAsyncEnumerable());
}
