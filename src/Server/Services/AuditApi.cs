using EventSourcedLines.Ledger;
using EventSourcedLines.Ledger.Audit;
using Google.Protobuf;
using Grpc.Core;

namespace EventSourcedLines.Server.Services;

internal sealed class AuditApi(LinesLedger ledger, SigningKey key) : AuditService.AuditServiceBase
{
    private const int ChunkBytes = 1 << 20;

    public override Task ExportBundle(
        ExportBundleRequest request,
        IServerStreamWriter<BundleChunk> responseStream,
        ServerCallContext context
    ) =>
        responseStream.SendAllAsync(context, token =>
            ledger
                .Audit.ExportAsync(request.Name, key, token)
                .SelectMany(line => line.Chunk(ChunkBytes))
                .Select(bytes => new BundleChunk { Content = UnsafeByteOperations.UnsafeWrap(bytes) })
        );

    public override Task<PublicKey> GetPublicKey(GetPublicKeyRequest request, ServerCallContext context) =>
        Task.FromResult(key.Public());

    public override Task<Verification> VerifyStore(VerifyStoreRequest request, ServerCallContext context) =>
        ledger.Audit.VerifyAsync(request, context.CancellationToken);

    public override async Task<RebuildProjectionsResponse> RebuildProjections(
        RebuildProjectionsRequest request,
        ServerCallContext context
    ) => new() { EventCount = await ledger.Audit.RebuildProjectionsAsync(context.CancellationToken) };
}
