using System.Threading.Channels;
using Grpc.Core;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace EventSourcedLines.Server.Services;

/// <summary>
/// Lets a page be a gRPC client of its own server, with no network in between. Each call passes the same guard as one
/// from outside, under the identity of the page's request, and fails with the same rich <see cref="RpcException"/>.
/// </summary>
internal sealed class LocalCalls(HttpContext http) : CallInvoker
{
    private readonly CallGuard _guard = http.RequestServices.GetRequiredService<CallGuard>();
    private readonly LocalHandlers _handlers = http.RequestServices.GetRequiredService<LocalHandlers>();

    public override AsyncUnaryCall<TResponse> AsyncUnaryCall<TRequest, TResponse>(
        Method<TRequest, TResponse> method,
        string? host,
        CallOptions options,
        TRequest request
    )
    {
        var context = new LocalCallContext(http, method, http.RequestAborted);
        var response = _guard.UnaryServerHandler(
            request,
            context,
            _handlers.Of<UnaryServerMethod<TRequest, TResponse>>(method)
        );
        return new(
            response,
            Task.FromResult(Metadata.Empty),
            () => Status.DefaultSuccess,
            () => Metadata.Empty,
            () => { }
        );
    }

    public override AsyncServerStreamingCall<TResponse> AsyncServerStreamingCall<TRequest, TResponse>(
        Method<TRequest, TResponse> method,
        string? host,
        CallOptions options,
        TRequest request
    )
    {
        var stop = CancellationTokenSource.CreateLinkedTokenSource(http.RequestAborted, options.CancellationToken);
        var pipe = new Pipe<TResponse>(stop.Token);
        var handler = _handlers.Of<ServerStreamingServerMethod<TRequest, TResponse>>(method);
        _ = pipe.CloseAfterAsync(
            _guard.ServerStreamingServerHandler(request, pipe, new LocalCallContext(http, method, stop.Token), handler)
        );
        return new(
            pipe,
            Task.FromResult(Metadata.Empty),
            () => Status.DefaultSuccess,
            () => Metadata.Empty,
            () =>
            {
                stop.Cancel();
                stop.Dispose();
            }
        );
    }

    public override TResponse BlockingUnaryCall<TRequest, TResponse>(
        Method<TRequest, TResponse> method,
        string? host,
        CallOptions options,
        TRequest request
    ) => throw new NotSupportedException("A page must not block its thread.");

    public override AsyncClientStreamingCall<TRequest, TResponse> AsyncClientStreamingCall<TRequest, TResponse>(
        Method<TRequest, TResponse> method,
        string? host,
        CallOptions options
    ) => throw new NotSupportedException("A page has its whole input at once.");

    public override AsyncDuplexStreamingCall<TRequest, TResponse> AsyncDuplexStreamingCall<TRequest, TResponse>(
        Method<TRequest, TResponse> method,
        string? host,
        CallOptions options
    ) => throw new NotSupportedException("A page has its whole input at once.");

    private sealed class Pipe<T>(CancellationToken stop) : IServerStreamWriter<T>, IAsyncStreamReader<T>
    {
        private readonly Channel<T> _messages = Channel.CreateBounded<T>(1);

        public WriteOptions? WriteOptions { get; set; }

        public T Current { get; private set; } = default!;

        public Task WriteAsync(T message) => WriteAsync(message, stop);

        public Task WriteAsync(T message, CancellationToken cancellationToken) =>
            _messages.Writer.WriteAsync(message, cancellationToken).AsTask();

        public async Task<bool> MoveNext(CancellationToken cancellationToken)
        {
            if (!await _messages.Reader.WaitToReadAsync(cancellationToken))
                return false;
            Current = await _messages.Reader.ReadAsync(cancellationToken);
            return true;
        }

        public async Task CloseAfterAsync(Task call)
        {
            await call.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            _messages.Writer.Complete(
                call.IsCanceled ? new OperationCanceledException() : call.Exception?.InnerException
            );
        }
    }
}
