using System.CommandLine;
using EventSourcedLines.Cli.Invoking;
using EventSourcedLines.Cli.Options;
using EventSourcedLines.Cli.Output;
using Grpc.Core;
using static EventSourcedLines.Cli.Options.CommonOptions;

namespace EventSourcedLines.Cli.Commands;

/// <summary>The commands that tell how a design came to be, and `lines feed`.</summary>
internal static class HistoryCommands
{
    private static readonly Option<string?> Actor = Of<string?>("--actor", "ACTOR", "Only events by this actor.");
    private static readonly Option<string[]> Kinds = Of<string[]>(
        "--kind",
        "KIND",
        "Only events of this kind, such as layout_adopted. Repeatable."
    );
    private static readonly Option<string?> Since = Of<string?>(
        "--since",
        "INSTANT",
        "Only events at or after this instant, in UTC unless it names an offset."
    );
    private static readonly Option<string?> Until = Of<string?>(
        "--until",
        "INSTANT",
        "Only events before this instant."
    );
    private static readonly Option<string?> OfField = Of<string?>(
        "--field",
        "PATH",
        "Only events that changed this field, such as cycle_time or tasks[80]."
    );
    private static readonly Option<bool> NewestFirst = Flag("--newest-first", "List the newest first.");
    private static readonly Argument<string> Field = Word(
        "field",
        "A field, such as cycle_time, tasks[80], tasks[80].time or layout."
    );
    private static readonly Option<string[]> OfDesigns = Of<string[]>(
        "--design",
        "DESIGN",
        "Only events that concern this design. Repeatable."
    );
    private static readonly Option<string?> Cursor = Of<string?>(
        "--cursor",
        "CURSOR",
        "Go on after the event with this cursor."
    );
    private static readonly Option<bool> StopAtEnd = Flag(
        "--stop-at-end",
        "End at the newest event instead of waiting for more."
    );

    public static IEnumerable<Verb> All() =>
        [
            new(
                "history",
                "List the events of a design and its runs.",
                "design history door --field cycle_time",
                [Name, Actor, Kinds, Since, Until, OfField, NewestFirst, Limit, .. OutputOptions.All, .. Reading],
                HistoryAsync
            ),
            new(
                "blame",
                "Say who last changed a field or a task, when and why.",
                "design blame door \"tasks[80].time\"",
                [Revision, Field, .. Reading],
                BlameAsync
            ),
            new(
                "origin",
                "Say which run, inputs, options and solver produced the layout.",
                "design origin door@SOP",
                [Revision, .. Reading],
                OriginAsync
            ),
        ];

    public static Verb Feed() =>
        new(
            "feed",
            "Print every event of the store in order, and then each new one.",
            "feed --design door --kind revision_released --json",
            [OfDesigns, Kinds, Cursor, StopAtEnd, .. Reading],
            FeedAsync
        );

    private static async Task<ExitCode> HistoryAsync(Invocation invocation)
    {
        var request = new ListEventsRequest
        {
            Name = invocation.Get(Name),
            Actor = invocation.Get(Actor) ?? "",
            Kinds = { invocation.Get(Kinds) ?? [] },
            StartTime = Selectors.Instant(invocation.Get(Since), Since.Name),
            EndTime = Selectors.Instant(invocation.Get(Until), Until.Name),
            Path = invocation.Get(OfField) ?? "",
            NewestFirst = invocation.Get(NewestFirst),
            PageSize = 500,
        };
        var service = await invocation.ServiceAsync();
        if (OutputOptions.AreGiven(invocation))
        {
            var export = new ExportEventsRequest
            {
                Events = request,
                Format = OutputOptions.FormatOf(invocation),
                Limit = invocation.Get(Limit) ?? 0,
            };
            return await OutputOptions.SaveAsync(invocation, service.History.ExportEvents(export, invocation.Call));
        }

        var events = Paging.All<Event>(invocation, async token =>
        {
            request.PageToken = token;
            var page = await service.History.ListEventsAsync(request, invocation.Call);
            return (page.Events, page.NextPageToken);
        });
        return await invocation.PrintAllAsync(events, HistoryText.Table, "No event matches.");
    }

    private static async Task<ExitCode> BlameAsync(Invocation invocation)
    {
        var (name, at) = Selectors.Revision(invocation.Get(Revision));
        var request = new GetLastChangeRequest
        {
            Name = name,
            At = at,
            Path = invocation.Get(Field),
        };
        return invocation.Print(
            await (await invocation.ServiceAsync()).History.GetLastChangeAsync(request, invocation.Call),
            HistoryText.Of
        );
    }

    private static async Task<ExitCode> OriginAsync(Invocation invocation)
    {
        var (name, at) = Selectors.Revision(invocation.Get(Revision));
        var request = new GetLayoutOriginRequest { Name = name, At = at };
        return invocation.Print(
            await (await invocation.ServiceAsync()).History.GetLayoutOriginAsync(request, invocation.Call),
            HistoryText.Of
        );
    }

    private static async Task<ExitCode> FeedAsync(Invocation invocation)
    {
        var request = new WatchEventsRequest
        {
            DesignNames = { invocation.Get(OfDesigns) ?? [] },
            Kinds = { invocation.Get(Kinds) ?? [] },
            Cursor = invocation.Get(Cursor) ?? "",
            StopAtEnd = invocation.Get(StopAtEnd),
        };
        using var feed = (await invocation.ServiceAsync()).History.WatchEvents(request, invocation.Call);
        try
        {
            await foreach (var next in feed.ResponseStream.ReadAllAsync(invocation.Stop))
                invocation.Print(next, HistoryText.FeedLine);
        }
        catch (RpcException) when (invocation.Stop.IsCancellationRequested)
        {
            // Ctrl+C is how a feed usually ends.
        }
        return ExitCode.Done;
    }
}
