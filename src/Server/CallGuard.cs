using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Server.Access;
using Google.Protobuf;
using Grpc.Core;
using Grpc.Core.Interceptors;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace EventSourcedLines.Server;

/// <summary>Stands before every call: it checks the role, refuses values that cannot be stored, and turns errors into rich statuses.</summary>
internal sealed partial class CallGuard(IHostApplicationLifetime lifetime, ILogger<CallGuard> logger) : Interceptor
{
    public override async Task<TResponse> UnaryServerHandler<TRequest, TResponse>(
        TRequest request,
        ServerCallContext context,
        UnaryServerMethod<TRequest, TResponse> continuation
    )
    {
        TResponse? response = null;
        await GuardAsync(request, context, async () => response = await continuation(request, context));
        return response!;
    }

    public override Task ServerStreamingServerHandler<TRequest, TResponse>(
        TRequest request,
        IServerStreamWriter<TResponse> responseStream,
        ServerCallContext context,
        ServerStreamingServerMethod<TRequest, TResponse> continuation
    ) => GuardAsync(request, context, () => continuation(request, responseStream, context));

    public override async Task<TResponse> ClientStreamingServerHandler<TRequest, TResponse>(
        IAsyncStreamReader<TRequest> requestStream,
        ServerCallContext context,
        ClientStreamingServerMethod<TRequest, TResponse> continuation
    )
    {
        TResponse? response = null;
        await GuardAsync(null, context, async () => response = await continuation(requestStream, context));
        return response!;
    }

    private async Task GuardAsync(object? request, ServerCallContext context, Func<Task> call)
    {
        try
        {
            if (!context.Method.StartsWith("/grpc.health.", StringComparison.Ordinal))
                Permissions.Ensure(Visitor.Of(context.GetHttpContext()).Identity, context.Method);
            if (request is IMessage message)
                BadInputException.ThrowIfAny(message, StorableValues.Check(message));
            await call();
        }
        catch (Exception error) when (error is not RpcException && !context.CancellationToken.IsCancellationRequested)
        {
            if (error is OperationCanceledException && lifetime.ApplicationStopping.IsCancellationRequested)
                throw new RpcException(new Status(StatusCode.Unavailable, "The server is shutting down."));
            var status = RichErrors.Of(error);
            if (status is null)
                LogDefect(error, context.Method);
            throw (status ?? RichErrors.Defect()).ToRpcException();
        }
    }

    [LoggerMessage(LogLevel.Error, "The call {Method} failed.")]
    private partial void LogDefect(Exception error, string method);
}
