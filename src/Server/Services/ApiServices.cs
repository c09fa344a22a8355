using Grpc.Core;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;

namespace EventSourcedLines.Server.Services;

/// <summary>The register of gRPC services, for the network and for the pages alike.</summary>
internal static class ApiServices
{
    public static void Add(IServiceCollection services, ServerSettings settings)
    {
        services
            .AddSingleton<DesignApi>()
            .AddSingleton<RunApi>()
            .AddSingleton<HistoryApi>()
            .AddSingleton<AuditApi>()
            .AddSingleton<TimeSetApi>()
            .AddSingleton<KeyApi>();
        services.AddSingleton<CallGuard>().AddSingleton<LocalHandlers>();
        services.AddGrpc(grpc =>
        {
            grpc.MaxReceiveMessageSize = settings.LargestRequestBytes;
            grpc.Interceptors.Add<CallGuard>();
        });
    }

    public static void Map(WebApplication app)
    {
        app.MapGrpcService<DesignApi>();
        app.MapGrpcService<RunApi>();
        app.MapGrpcService<HistoryApi>();
        app.MapGrpcService<AuditApi>();
        app.MapGrpcService<TimeSetApi>();
        app.MapGrpcService<KeyApi>();
    }

    public static void Bind(ServiceBinderBase binder, IServiceProvider services)
    {
        DesignService.BindService(binder, services.GetRequiredService<DesignApi>());
        RunService.BindService(binder, services.GetRequiredService<RunApi>());
        HistoryService.BindService(binder, services.GetRequiredService<HistoryApi>());
        AuditService.BindService(binder, services.GetRequiredService<AuditApi>());
        TimeSetService.BindService(binder, services.GetRequiredService<TimeSetApi>());
        KeyService.BindService(binder, services.GetRequiredService<KeyApi>());
    }
}
