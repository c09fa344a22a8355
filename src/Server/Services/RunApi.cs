using EventSourcedLines.Ledger;
using Google.Protobuf;
using Grpc.Core;

namespace EventSourcedLines.Server.Services;

internal sealed class RunApi(LinesLedger ledger) : RunService.RunServiceBase
{
    public override Task<Receipt> StartRun(StartRunRequest request, ServerCallContext context) =>
        ledger.RunCommands.StartAsync(request, context.Caller());

    public override Task<Run> GetRun(GetRunRequest request, ServerCallContext context) =>
        ledger.Runs.GetAsync(request.Id, context.CancellationToken);

    public override async Task DownloadRun(
        DownloadRunRequest request,
        IServerStreamWriter<Chunk> responseStream,
        ServerCallContext context
    ) => await responseStream.SendBytesAsync(context, (await GetRun(new() { Id = request.Id }, context)).ToByteArray());

    public override Task<ListRunsResponse> ListRuns(ListRunsRequest request, ServerCallContext context) =>
        ledger.Runs.ListAsync(request, context.CancellationToken);

    public override Task WatchRun(
        WatchRunRequest request,
        IServerStreamWriter<Run> responseStream,
        ServerCallContext context
    ) => responseStream.SendAllAsync(context, token => ledger.Runs.WatchAsync(request.Id, token));

    public override Task<Receipt> CancelRun(CancelRunRequest request, ServerCallContext context) =>
        ledger.RunCommands.CancelAsync(request, context.Caller());
}
