using System.Net;
using EventSourcedLines.Engine.Solving;
using EventSourcedLines.Ledger;
using Google.Protobuf.Reflection;
using Google.Rpc;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.OpenApi.Models;

namespace EventSourcedLines.Server;

/// <summary>What a server adds for clients other than its own command line: reflection, health, JSON and OpenAPI.</summary>
internal static class NetworkFeatures
{
    public static void Add(IServiceCollection services)
    {
        services.AddRouting();
        // Without these types, an error's details cannot be written as JSON and the reply becomes a bare 500.
        services
            .AddGrpc()
            .AddJsonTranscoding(json => json.TypeRegistry = TypeRegistry.FromFiles(ErrorDetailsReflection.Descriptor));
        services.AddGrpcReflection();
        services.AddGrpcHealthChecks().AddCheck<DatabaseHealth>("database");
        services.AddGrpcSwagger();
        services.AddSwaggerGen(swagger =>
            swagger.SwaggerDoc("v1", new OpenApiInfo { Title = "EventSourcedLines", Version = LineSolver.Version })
        );
    }

    public static void Map(WebApplication app)
    {
        app.Use(RefuseForeignHost);
        app.UseSwagger(swagger => swagger.RouteTemplate = "{documentName}/openapi.json");
        app.MapGrpcReflectionService();
        app.MapGrpcHealthChecksService();
        app.MapHealthChecks("/health");
    }

    // A web page can point its own host name at 127.0.0.1, and would then be let in as the same origin.
    private static Task RefuseForeignHost(HttpContext http, RequestDelegate next)
    {
        var host = http.Request.Host.Host;
        if (host == "localhost" || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address)))
            return next(http);
        http.Response.StatusCode = StatusCodes.Status421MisdirectedRequest;
        return http.Response.WriteAsync("This server answers to localhost only.");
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
