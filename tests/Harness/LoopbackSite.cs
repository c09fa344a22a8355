using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace EventSourcedLines.Harness;

/// <summary>A web server of the test's own on a free loopback port, such as an identity provider or a collector.</summary>
public sealed class LoopbackSite(WebApplication app) : IAsyncDisposable
{
    public string Address => app.Urls.Single();

    public static async Task<LoopbackSite> StartAsync(RequestDelegate answer)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        var app = builder.Build();
        app.Run(answer);
        await app.StartAsync();
        return new LoopbackSite(app);
    }

    public ValueTask DisposeAsync() => app.DisposeAsync();
}
