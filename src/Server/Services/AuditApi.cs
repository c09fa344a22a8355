using EventSourcedLines.Ledger;
using Grpc.Core;

namespace EventSourcedLines.Server.Services;

internal sealed class AuditApi(LinesLedger ledger, ServerSettings settings) : AuditService.AuditServiceBase
{
    public override Task ExportBundle(
        ExportBundleRequest request,
        IServerStreamWriter<Chunk> responseStream,
        ServerCallContext context
    ) =>
        responseStream.SendAllAsync(context, token =>
            ledger.Audit.ExportAsync(request.Name, settings.SigningKey, token).SelectMany(Calls.ChunksOf)
        );

    public override Task<PublicKey> GetPublicKey(GetPublicKeyRequest request, ServerCallContext context) =>
        Task.FromResult(settings.SigningKey.Public());

    public override Task<Verification> VerifyStore(VerifyStoreRequest request, ServerCallContext context) =>
        ledger.Audit.VerifyAsync(request, context.CancellationToken);

    public override async Task<RebuildProjectionsResponse> RebuildProjections(
        RebuildProjectionsRequest request,
        ServerCallContext context
    ) => new() { EventCount = await ledger.Audit.RebuildProjectionsAsync(context.CancellationToken) };
}
