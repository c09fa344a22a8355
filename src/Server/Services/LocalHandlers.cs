using Grpc.Core;

namespace EventSourcedLines.Server.Services;

/// <summary>The handler of each call that a page can make, by the call's full name.</summary>
internal sealed class LocalHandlers : ServiceBinderBase
{
    private readonly Dictionary<string, Delegate?> _handlers = [];

    public LocalHandlers(IServiceProvider services) => ApiServices.Bind(this, services);

    public T Of<T>(IMethod method)
        where T : Delegate => (T)_handlers[method.FullName]!;

    public override void AddMethod<TRequest, TResponse>(
        Method<TRequest, TResponse> method,
        UnaryServerMethod<TRequest, TResponse>? handler
    ) => _handlers[method.FullName] = handler;

    public override void AddMethod<TRequest, TResponse>(
        Method<TRequest, TResponse> method,
        ServerStreamingServerMethod<TRequest, TResponse>? handler
    ) => _handlers[method.FullName] = handler;

    public override void AddMethod<TRequest, TResponse>(
        Method<TRequest, TResponse> method,
        ClientStreamingServerMethod<TRequest, TResponse>? handler
    ) => _handlers[method.FullName] = handler;
}
