using System.Reflection;
using Google.Protobuf.Reflection;
using Google.Rpc;
using Grpc.Core;

namespace EventSourcedLines.Server.Tests;

/// <summary>One `lines serve` for a class of tests, each of which uses names of its own.</summary>
public sealed class SharedServer(TestPostgres postgres) : IAsyncLifetime
{
    /// <summary>Every call of every service in the protos.</summary>
    public static IEnumerable<MethodDescriptor> Methods =>
        typeof(Design)
            .Assembly.GetExportedTypes()
            .Select(type => type.GetProperty("Descriptor", BindingFlags.Public | BindingFlags.Static)?.GetValue(null))
            .OfType<ServiceDescriptor>()
            .SelectMany(service => service.Methods);

    public LinesProgram Lines { get; private set; } = null!;

    public RunningServer Server { get; private set; } = null!;

    public static async Task<(StatusCode Code, string Reason)> RefusalAsync<T>(AsyncUnaryCall<T> call)
    {
        var error = await Assert.ThrowsAsync<RpcException>(() => call.ResponseAsync);
        return (error.StatusCode, error.GetRpcStatus()!.GetDetail<ErrorInfo>().Reason);
    }

    public async ValueTask InitializeAsync()
    {
        Lines = new LinesProgram(await postgres.NewDatabaseAsync());
        Server = await Lines.ServeAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await Server.DisposeAsync();
        Lines.Dispose();
    }
}
