using EventSourcedLines.Ledger;
using Grpc.Core;

namespace EventSourcedLines.Server.Services;

internal sealed class HistoryApi(LinesLedger ledger) : HistoryService.HistoryServiceBase
{
    public override Task<ListEventsResponse> ListEvents(ListEventsRequest request, ServerCallContext context) =>
        ledger.History.ListAsync(request, context.CancellationToken);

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
