using EventSourcedLines.Server.Access;
using EventSourcedLines.Server.Pages.Designs;
using EventSourcedLines.Server.Pages.Frame;
using EventSourcedLines.Server.Pages.History;
using EventSourcedLines.Server.Pages.Runs;
using EventSourcedLines.Server.Pages.SigningIn;
using EventSourcedLines.Server.Pages.Times;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.DependencyInjection;

namespace EventSourcedLines.Server.Pages;

/// <summary>The register of pages, and of the forms that they post.</summary>
internal static class PageRoutes
{
    private const int LargestSignIn = 64 << 10;

    public static void Add(IServiceCollection services)
    {
        services.AddScoped<Visit>();
        services.AddAntiforgery(tokens =>
        {
            (tokens.Cookie.Name, tokens.FormFieldName) = ("lines-form", "token");
            // A strict cookie would be replaced whenever a link leads here from elsewhere, spoiling the open forms.
            tokens.Cookie.SameSite = SameSiteMode.Lax;
            tokens.Cookie.SecurePolicy = CookieSecurePolicy.SameAsRequest;
        });
        // A previewed file travels on in a field. The limit on the whole request still holds.
        services.Configure<FormOptions>(form => (form.ValueLengthLimit, form.ValueCountLimit) = (int.MaxValue, 20_000));
    }

    public static void Map(WebApplication app)
    {
        app.Use(PageReplies.ExplainMissingAsync);
        app.MapGet("/assets/{file}", PageAssets.SendAsync).AllowAnonymous();
        app.MapPage<SignInPage>(SignIn.Path).AllowAnonymous();
        app.MapForm<SignInPage>(SignIn.Path, SignInForms.StartAsync, LargestSignIn).AllowAnonymous();
        app.MapForm<ErrorPage>("/sign-out", SignInForms.EndAsync);

        app.MapPage<DesignsPage>("/");
        app.MapPage<UploadPage>("/upload");
        app.MapForm<UploadPage>("/upload", UploadForm.RecordAsync);
        app.MapPage<DesignPage>("/designs/{design}");
        app.MapPage<ChangePage>("/designs/{design}/change");
        app.MapForm<ChangePage>("/designs/{design}/change", ChangeForm.SaveAsync);
        app.MapPage<MovePage>("/designs/{design}/move");
        app.MapForm<MovePage>("/designs/{design}/move", LayoutForms.SaveMovesAsync);
        app.MapPage<ReleasePage>("/designs/{design}/release");
        app.MapForm<ReleasePage>("/designs/{design}/release", LayoutForms.ReleaseAsync);
        app.MapPage<HistoryPage>("/designs/{design}/history");
        app.MapPage<ComparePage>("/compare");

        app.MapPage<AllRunsPage>("/runs");
        app.MapPage<RunsPage>("/designs/{design}/runs");
        app.MapForm<RunsPage>("/designs/{design}/runs", RunForms.StartAsync);
        app.MapPage<RunPage>("/runs/{run}");
        app.MapPage<LiveRun>("/runs/{run}/live");
        app.MapForm<RunPage>("/runs/{run}/cancel", RunForms.CancelAsync);
        app.MapForm<RunPage>("/runs/{run}/adopt", RunForms.AdoptAsync);

        app.MapPage<TimeSetsPage>("/times");
        app.MapPage<TimeSetPage>("/times/{set}");
        app.MapForm<TimeSetPage>("/times/{set}", TimeSetForms.PrepareAsync);

        app.MapDownload("/designs/{design}/report", Downloads.RevisionReportAsync);
        app.MapDownload("/designs/{design}/export/{format}", Downloads.DesignAsync);
        app.MapDownload("/designs/{design}/layout/{format}", Downloads.LayoutAsync);
        app.MapDownload("/designs/{design}/history/{format}", Downloads.HistoryAsync);
        app.MapDownload("/designs/{design}/bundle", Downloads.BundleAsync);
        app.MapDownload("/runs/{run}/report", Downloads.RunReportAsync);
        app.MapDownload("/compare/report", Downloads.ComparisonReportAsync);
        app.MapDownload("/compare/export/{format}", Downloads.ComparisonTableAsync);
    }
}
