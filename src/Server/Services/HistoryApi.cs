using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats;
using EventSourcedLines.Ledger;
using Grpc.Core;

namespace EventSourcedLines.Server.Services;

internal sealed class HistoryApi(LinesLedger ledger) : HistoryService.HistoryServiceBase
{
    private const int MostExportedEvents = 100_000;

    public override Task<ListEventsResponse> ListEvents(ListEventsRequest request, ServerCallContext context) =>
        ledger.History.ListAsync(request, context.CancellationToken);

    public override async Task ExportEvents(
        ExportEventsRequest request,
        IServerStreamWriter<Chunk> responseStream,
        ServerCallContext context
    )
    {
        if (request.Limit < 0)
            throw new BadInputException("limit", "The limit cannot be negative.");
        var limit = request.Limit == 0 ? int.MaxValue : request.Limit;
        var (query, events) = (new ListEventsRequest(request.Events ?? new()) { PageSize = 1000 }, new List<Event>());
        do
        {
            var page = await ListEvents(query, context);
            foreach (var next in page.Events.Take(limit - events.Count))
            {
                // The table has no use for an event's data, which may be large.
                next.ClearData();
                events.Add(next);
            }
            if (events.Count > MostExportedEvents)
                throw new BadInputException(
                    "limit",
                    $"More than {MostExportedEvents} events match. Give a limit or a span of time."
                );
            query.PageToken = page.NextPageToken;
        } while (query.PageToken.Length > 0 && events.Count < limit);
        await responseStream.SendBytesAsync(context, FileWriter.Write(events, request.Format));
    }

    public override Task<Event> GetLastChange(GetLastChangeRequest request, ServerCallContext context) =>
        ledger.History.LastChangeAsync(request, context.CancellationToken);

    public override Task<LayoutOrigin> GetLayoutOrigin(GetLayoutOriginRequest request, ServerCallContext context) =>
        ledger.History.LayoutOriginAsync(request, context.CancellationToken);

    public override Task WatchEvents(
        WatchEventsRequest request,
        IServerStreamWriter<Event> responseStream,
        ServerCallContext context
    ) => responseStream.SendAllAsync(context, token => ledger.Feed.WatchAsync(request, token));
}
