using System.Text;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats;
using EventSourcedLines.Formats.Reports;
using EventSourcedLines.Ledger.Designs;
using EventSourcedLines.Server.Pages.History;
using Grpc.Core;
using Microsoft.AspNetCore.Http;

namespace EventSourcedLines.Server.Pages;

/// <summary>The files that pages offer.</summary>
internal static class Downloads
{
    public static async Task<IResult> RevisionReportAsync(Visit visit)
    {
        var revision = await RevisionAsync(visit);
        return ReportFile(await Report.OfAsync(revision), $"{revision.Name}-{revision.Revision}.html");
    }

    public static async Task<IResult> RunReportAsync(Visit visit)
    {
        var shown = await visit.Stored.RunAsync(visit.Route("run"));
        return ReportFile(await Report.OfAsync(shown), $"{shown.Run.DesignName}-run-{shown.Run.Id}.html");
    }

    public static async Task<IResult> ComparisonReportAsync(Visit visit) =>
        ReportFile(await Report.OfAsync(await ComparisonAsync(visit)), "comparison.html");

    public static Task<IResult> DesignAsync(Visit visit) => ExportAsync(visit, layout: false);

    public static Task<IResult> LayoutAsync(Visit visit) => ExportAsync(visit, layout: true);

    public static Task<IResult> ComparisonTableAsync(Visit visit)
    {
        var request = new ExportComparisonRequest
        {
            OldSide = Selectors.Side(visit.Text("old")),
            NewSide = Selectors.Side(visit.Text("new")),
            Format = FormatOf(visit),
        };
        return StreamAsync(visit.Designs.ExportComparison(request), visit, $"comparison.{visit.Route("format")}");
    }

    public static Task<IResult> HistoryAsync(Visit visit) =>
        StreamAsync(
            visit.History.ExportEvents(new() { Events = HistoryFilters.Of(visit), Format = FormatOf(visit) }),
            visit,
            $"{visit.DesignName}-history.{visit.Route("format")}"
        );

    public static Task<IResult> BundleAsync(Visit visit) =>
        StreamAsync(
            visit.Audit.ExportBundle(new() { Name = visit.DesignName }),
            visit,
            $"{visit.DesignName}-audit.jsonl"
        );

    public static Task<ShownComparison> ComparisonAsync(Visit visit) =>
        visit.Stored.CompareAsync(
            new() { OldSide = Selectors.Side(visit.Text("old")), NewSide = Selectors.Side(visit.Text("new")) }
        );

    private static async Task<DesignRevision> RevisionAsync(Visit visit)
    {
        var (name, at) = Selectors.Revision(visit.Route("design"));
        return await visit.Designs.GetDesignAsync(new() { Name = name, At = at });
    }

    private static Task<IResult> ExportAsync(Visit visit, bool layout)
    {
        var (name, at) = Selectors.Revision(visit.Route("design"));
        return StreamAsync(
            visit.Designs.ExportDesign(
                new()
                {
                    Name = name,
                    At = at,
                    Format = FormatOf(visit),
                    LayoutOnly = layout,
                }
            ),
            visit,
            $"{Names.From(visit.Route("design"))}{(layout ? "-layout" : "")}.{visit.Route("format")}"
        );
    }

    private static FileFormat FormatOf(Visit visit) =>
        FileWriter.FormatOf($"file.{visit.Route("format")}")
        ?? throw new BadInputException("format", $"There is no format \"{visit.Route("format")}\".");

    private static IResult ReportFile(string html, string name) =>
        Results.File(Encoding.UTF8.GetBytes(html), "text/html; charset=utf-8", name);

    // The first chunk is awaited before any header is set, so that a refusal can still become a page.
    private static async Task<IResult> StreamAsync(AsyncServerStreamingCall<Chunk> call, Visit visit, string name)
    {
        visit.Http.Response.RegisterForDispose(call);
        var (chunks, token) = (call.ResponseStream, visit.Http.RequestAborted);
        var hasMore = await chunks.MoveNext(token);
        return Results.Stream(
            async body =>
            {
                for (; hasMore; hasMore = await chunks.MoveNext(token))
                    await body.WriteAsync(chunks.Current.Content.Memory, token);
            },
            "application/octet-stream",
            name
        );
    }
}
