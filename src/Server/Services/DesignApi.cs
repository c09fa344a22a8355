using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats;
using EventSourcedLines.Ledger;
using EventSourcedLines.Ledger.Designs;
using Google.Protobuf;
using Grpc.Core;

namespace EventSourcedLines.Server.Services;

internal sealed class DesignApi(LinesLedger ledger) : DesignService.DesignServiceBase
{
    public override Task<Receipt> CreateDesign(CreateDesignRequest request, ServerCallContext context) =>
        ledger.DesignCommands.CreateAsync(
            request,
            Content(request.Design, request.Source, request.Settings),
            context.Caller()
        );

    public override Task<DesignRevision> GetDesign(GetDesignRequest request, ServerCallContext context) =>
        ledger.Designs.GetAsync(request.Name, request.At, context.CancellationToken);

    public override async Task DownloadDesign(
        DownloadDesignRequest request,
        IServerStreamWriter<Chunk> responseStream,
        ServerCallContext context
    ) =>
        await responseStream.SendBytesAsync(
            context,
            (await GetDesign(new() { Name = request.Name, At = request.At }, context)).ToByteArray()
        );

    public override async Task ExportDesign(
        ExportDesignRequest request,
        IServerStreamWriter<Chunk> responseStream,
        ServerCallContext context
    )
    {
        var revision = await GetDesign(new() { Name = request.Name, At = request.At }, context);
        var file = request.LayoutOnly
            ? FileWriter.WriteLayout(revision, request.Format)
            : FileWriter.Write(revision.Design, request.Format);
        await responseStream.SendBytesAsync(context, file);
    }

    public override Task<ListDesignsResponse> ListDesigns(ListDesignsRequest request, ServerCallContext context) =>
        ledger.Designs.ListAsync(request, context.CancellationToken);

    public override Task<ParsedDesign> ParseDesign(ParseDesignRequest request, ServerCallContext context) =>
        Task.FromResult(Parse(request.Source));

    public override Task<Receipt> ReplaceContent(ReplaceContentRequest request, ServerCallContext context) =>
        ledger.DesignCommands.ReplaceContentAsync(
            request,
            Content(request.Design, request.Source, request.Settings),
            context.Caller()
        );

    public override Task<Receipt> ChangeParameters(ChangeParametersRequest request, ServerCallContext context) =>
        ledger.DesignCommands.ChangeParametersAsync(request, context.Caller());

    public override Task<Receipt> AddTasks(AddTasksRequest request, ServerCallContext context) =>
        ledger.DesignCommands.AddTasksAsync(request, context.Caller());

    public override Task<Receipt> ChangeTasks(ChangeTasksRequest request, ServerCallContext context) =>
        ledger.DesignCommands.ChangeTasksAsync(request, context.Caller());

    public override Task<Receipt> RemoveTasks(RemoveTasksRequest request, ServerCallContext context) =>
        ledger.DesignCommands.RemoveTasksAsync(request, context.Caller());

    public override Task<Receipt> ChangePrecedence(ChangePrecedenceRequest request, ServerCallContext context) =>
        ledger.DesignCommands.ChangePrecedenceAsync(request, context.Caller());

    public override Task<EvaluateLayoutResponse> EvaluateLayout(
        EvaluateLayoutRequest request,
        ServerCallContext context
    ) => ledger.Comparisons.EvaluateAsync(request, context.CancellationToken);

    public override Task<Receipt> AdoptLayout(AdoptLayoutRequest request, ServerCallContext context) =>
        ledger.DesignCommands.AdoptLayoutAsync(request, context.Caller());

    public override Task<Receipt> ForkDesign(ForkDesignRequest request, ServerCallContext context) =>
        ledger.DesignCommands.ForkAsync(request, context.Caller());

    public override Task<Receipt> RevertDesign(RevertDesignRequest request, ServerCallContext context) =>
        ledger.DesignCommands.RevertAsync(request, context.Caller());

    public override Task<Receipt> ReleaseRevision(ReleaseRevisionRequest request, ServerCallContext context) =>
        ledger.DesignCommands.ReleaseAsync(request, context.Caller());

    public override Task<Receipt> RetireDesign(RetireDesignRequest request, ServerCallContext context) =>
        ledger.DesignCommands.RetireAsync(request, context.Caller());

    public override Task<Receipt> RestoreDesign(RestoreDesignRequest request, ServerCallContext context) =>
        ledger.DesignCommands.RestoreAsync(request, context.Caller());

    public override Task<Receipt> AttachReference(AttachReferenceRequest request, ServerCallContext context) =>
        ledger.DesignCommands.AttachReferenceAsync(request, context.Caller());

    public override Task<Receipt> DetachReference(DetachReferenceRequest request, ServerCallContext context) =>
        ledger.DesignCommands.DetachReferenceAsync(request, context.Caller());

    public override Task<Comparison> Compare(CompareRequest request, ServerCallContext context) =>
        ledger.Comparisons.CompareAsync(request, context.CancellationToken);

    public override async Task ExportComparison(
        ExportComparisonRequest request,
        IServerStreamWriter<Chunk> responseStream,
        ServerCallContext context
    )
    {
        var comparison = await Compare(new() { OldSide = request.OldSide, NewSide = request.NewSide }, context);
        await responseStream.SendBytesAsync(context, FileWriter.Write(comparison, request.Format));
    }

    public override async Task DownloadComparison(
        DownloadComparisonRequest request,
        IServerStreamWriter<Chunk> responseStream,
        ServerCallContext context
    ) =>
        await responseStream.SendBytesAsync(
            context,
            (await Compare(new() { OldSide = request.OldSide, NewSide = request.NewSide }, context)).ToByteArray()
        );

    private static DesignContent Content(Design? design, DesignSource? source, IEnumerable<Setting> settings)
    {
        if (design is not null)
            return new DesignContent(design, settings);
        var parsed = Parse(
            source ?? throw new BadInputException("design", "Give a design, or a source to read it from."),
            settings
        );
        return new DesignContent(parsed.Design, settings, source.File) { AsBuilt = parsed.AsBuilt };
    }

    private static ParsedDesign Parse(DesignSource? source, IEnumerable<Setting>? settings = null) =>
        source?.File is null
            ? throw new BadInputException("source.file", "Give a file to read.")
            : DesignReader.Read(source, settings);
}
