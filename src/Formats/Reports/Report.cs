using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;

namespace EventSourcedLines.Formats.Reports;

/// <summary>One HTML file that holds all it needs, runs no script and prints well.</summary>
public static class Report
{
    /// <summary>The look of reports and charts, which the pages share.</summary>
    public static string Style { get; } = ReadStyle();

    internal static string Policy { get; } =
        $"default-src 'none'; img-src data:; style-src 'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(Style)))}'";

    public static Task<string> OfAsync(DesignRevision revision) =>
        RenderAsync(
            TitleOf(revision.Design, revision.Name),
            $"{revision.Name}, revision {revision.Revision}",
            revision
        );

    public static Task<string> OfAsync(ShownRun shown) =>
        RenderAsync(
            TitleOf(shown.Design, shown.Run.DesignName),
            shown.Run.Id.Length > 0 ? $"Run {shown.Run.Id}" : "A run that was not recorded",
            shown
        );

    public static Task<string> OfAsync(ShownComparison shown) =>
        RenderAsync("Comparison", $"From {shown.Old.Label} to {shown.New.Label}", shown);

    /// <summary>Renders a component once. Razor escapes every text that it writes.</summary>
    public static async Task<string> RenderAsync<TComponent>(IServiceProvider services, ParameterView parameters)
        where TComponent : IComponent
    {
        await using var renderer = new HtmlRenderer(services, NullLoggerFactory.Instance);
        return await renderer.Dispatcher.InvokeAsync(async () =>
            (await renderer.RenderComponentAsync<TComponent>(parameters)).ToHtmlString()
        );
    }

    private static string TitleOf(Design design, string name) =>
        new[] { design.Title, name }.FirstOrDefault(title => title.Length > 0, "Line");

    private static async Task<string> RenderAsync(string title, string subtitle, object subject)
    {
        await using var services = new ServiceCollection().BuildServiceProvider();
        return await RenderAsync<ReportDocument>(
            services,
            ParameterView.FromDictionary(
                new Dictionary<string, object?>
                {
                    [nameof(ReportDocument.Title)] = title,
                    [nameof(ReportDocument.Subtitle)] = subtitle,
                    [nameof(ReportDocument.Subject)] = subject,
                }
            )
        );
    }

    // A browser hashes the sheet with its line ends made uniform.
    private static string ReadStyle()
    {
        using var reader = new StreamReader(typeof(Report).Assembly.GetManifestResourceStream("report.css")!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
