using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats.Samples;
using EventSourcedLines.Ledger;
using Google.Protobuf;
using Grpc.Core;

namespace EventSourcedLines.Server.Services;

internal sealed class TimeSetApi(LinesLedger ledger, ServerSettings settings) : TimeSetService.TimeSetServiceBase
{
    public override Task<Receipt> CreateTimeSet(CreateTimeSetRequest request, ServerCallContext context) =>
        ledger.TimeSetCommands.CreateAsync(request, request.TimeSet ?? Read(request.Source), context.Caller());

    public override async Task<Receipt> UploadTimeSet(
        IAsyncStreamReader<UploadTimeSetRequest> requestStream,
        ServerCallContext context
    )
    {
        using var upload = new TimeSetUpload(ledger.Limits, settings.LargestRequestBytes);
        await foreach (var piece in requestStream.ReadAllAsync(context.CancellationToken))
            upload.Add(piece);
        return await CreateTimeSet(upload.Finish(), context);
    }

    public override Task<Receipt> PrepareTimeSet(PrepareTimeSetRequest request, ServerCallContext context) =>
        ledger.TimeSetCommands.PrepareAsync(request, context.Caller());

    public override Task<RecordedTimeSet> GetTimeSet(GetTimeSetRequest request, ServerCallContext context) =>
        ledger.TimeSets.GetAsync(request.Name, context.CancellationToken);

    public override async Task DownloadTimeSet(
        DownloadTimeSetRequest request,
        IServerStreamWriter<Chunk> responseStream,
        ServerCallContext context
    ) =>
        await responseStream.SendBytesAsync(
            context,
            (await ledger.TimeSets.WholeAsync(request.Name, context.CancellationToken)).Content.ToByteArray()
        );

    public override Task<ListTimeSetsResponse> ListTimeSets(ListTimeSetsRequest request, ServerCallContext context) =>
        ledger.TimeSets.ListAsync(request, context.CancellationToken);

    public override async Task<CheckTimesResponse> CheckTimes(CheckTimesRequest request, ServerCallContext context)
    {
        var measured = request.HasTimeSetName
            ? (await ledger.TimeSets.WholeAsync(request.TimeSetName, context.CancellationToken)).Content
            : request.TimeSet ?? Read(request.Source);
        return await ledger.Comparisons.CheckTimesAsync(request, measured, context.CancellationToken);
    }

    private static TimeSet Read(TimeSetSource? source) =>
        source?.File is null
            ? throw new BadInputException("time_set", "Give measurements, or a file to read them from.")
            : SamplesReader.Read(source).TimeSet;
}
