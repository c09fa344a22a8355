using EventSourcedLines.Formats.Reports;
using EventSourcedLines.Server.Pages.Frame;
using Google.Rpc;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.DependencyInjection;

namespace EventSourcedLines.Server.Pages;

/// <summary>The one path by which pages, forms and downloads are answered.</summary>
internal static class PageReplies
{
    private const string Policy =
        "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self'; connect-src 'self'; "
        + "form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

    public static IEndpointConventionBuilder MapPage<TPage>(this WebApplication app, string route)
        where TPage : PagePart => app.MapGet(route, http => AnswerAsync(http, ShowAsync<TPage>));

    /// <param name="act">Returns the address to go on to, or null to stay on the page.</param>
    /// <typeparam name="TPage">Shown again, with what was typed, when the form is refused.</typeparam>
    public static IEndpointConventionBuilder MapForm<TPage>(
        this WebApplication app,
        string route,
        Func<Visit, Task<string?>> act,
        int? largestBytes = null
    )
        where TPage : PagePart =>
        app.MapPost(route, http => AnswerAsync(http, visit => SubmitAsync<TPage>(visit, act, largestBytes)));

    public static void MapDownload(this WebApplication app, string route, Func<Visit, Task<IResult>> fetch) =>
        app.MapGet(route, http => AnswerAsync(http, async visit => await (await fetch(visit)).ExecuteAsync(http)));

    public static Task ExplainMissingAsync(HttpContext http, RequestDelegate next) =>
        http.GetEndpoint() is null && !ErrorReplies.IsApi(http)
            ? AnswerAsync(http, visit =>
                FailAsync(visit, new Refusal(Code.NotFound, "There is no page at this address."))
            )
            : next(http);

    private static async Task AnswerAsync(HttpContext http, Func<Visit, Task> answer)
    {
        var visit = http.RequestServices.GetRequiredService<Visit>();
        visit.Http = http;
        var headers = http.Response.Headers;
        (headers.ContentSecurityPolicy, headers.XContentTypeOptions) = (Policy, "nosniff");
        (headers.CacheControl, headers["Referrer-Policy"]) = ("no-cache, no-store", "same-origin");
        if (await visit.TryAsync(() => answer(visit)))
            return;
        // A download that fails halfway must not look complete.
        if (http.Response.HasStarted)
            http.Abort();
        else
            await ShowAsync<ErrorPage>(visit);
    }

    private static async Task SubmitAsync<TPage>(Visit visit, Func<Visit, Task<string?>> act, int? largestBytes)
        where TPage : PagePart
    {
        var http = visit.Http;
        if (largestBytes is not null)
            http.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = largestBytes;
        try
        {
            await http.RequestServices.GetRequiredService<IAntiforgery>().ValidateRequestAsync(http);
            visit.Form = await http.Request.ReadFormAsync(http.RequestAborted);
        }
        catch (Exception error)
            when (error
                    is AntiforgeryValidationException
                        or InvalidDataException
                        or IOException
                        or InvalidOperationException
            )
        {
            await FailAsync(
                visit,
                new Refusal(
                    Code.InvalidArgument,
                    "The form is out of date, too large or from another site. Go back, reload the page and try again."
                )
            );
            return;
        }

        string? next = null;
        await visit.TryAsync(async () => next = await act(visit));
        if (next is null)
            await ShowAsync<TPage>(visit);
        else
            (http.Response.StatusCode, http.Response.Headers.Location) = (StatusCodes.Status303SeeOther, next);
    }

    private static Task FailAsync(Visit visit, Refusal refusal)
    {
        visit.Refuse(refusal);
        return ShowAsync<ErrorPage>(visit);
    }

    private static async Task ShowAsync<TPage>(Visit visit)
        where TPage : PagePart
    {
        var html = await Report.RenderAsync<TPage>(visit.Http.RequestServices, ParameterView.Empty);
        visit.Http.Response.ContentType = "text/html; charset=utf-8";
        await visit.Http.Response.WriteAsync(html, visit.Http.RequestAborted);
    }
}
