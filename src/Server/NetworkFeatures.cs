using EventSourcedLines.Engine.Solving;
using EventSourcedLines.Ledger;
using EventSourcedLines.Server.Access;
using EventSourcedLines.Server.Pages;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.OpenApi.Models;

namespace EventSourcedLines.Server;

/// <summary>What a server adds for clients other than its own command line: pages, reflection, health and JSON.</summary>
internal static class NetworkFeatures
{
    public static void Add(IServiceCollection services, NetworkSettings network)
    {
        services.AddRouting();
        SignIn.Add(services, network);
        PageRoutes.Add(services);
        // Without these types, an error's details cannot be written as JSON and the reply becomes a bare 500.
        services.AddGrpc().AddJsonTranscoding(json => json.TypeRegistry = ErrorReplies.Details);
        services.AddGrpcReflection();
        services
            .AddGrpcHealthChecks()
            .AddCheck<DatabaseHealth>("database", timeout: TimeSpan.FromSeconds(3), failureStatus: null, tags: null);
        services.AddGrpcSwagger();
        services.AddSwaggerGen(swagger =>
            swagger.SwaggerDoc("v1", new OpenApiInfo { Title = "EventSourcedLines", Version = LineSolver.Version })
        );
    }

    public static void Map(WebApplication app)
    {
        app.Use(StrictJson.CheckAsync);
        app.UseSwagger(swagger => swagger.RouteTemplate = "{documentName}/openapi.json");
        PageRoutes.Map(app);
        app.MapGrpcReflectionService();
        app.MapGrpcHealthChecksService().AllowAnonymous();
        app.MapHealthChecks("/health").AllowAnonymous();
        app.MapHealthChecks("/health/live", new() { Predicate = _ => false }).AllowAnonymous();
    }

    private sealed class DatabaseHealth(LinesLedger ledger) : IHealthCheck
    {
        public async Task<HealthCheckResult> CheckHealthAsync(
            HealthCheckContext context,
            CancellationToken cancellationToken = default
        )
        {
            await ledger.PingAsync(cancellationToken);
            return HealthCheckResult.Healthy();
        }
    }
}
