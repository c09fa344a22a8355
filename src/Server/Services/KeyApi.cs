using EventSourcedLines.Ledger;
using EventSourcedLines.Server.Access;
using Grpc.Core;

namespace EventSourcedLines.Server.Services;

internal sealed class KeyApi(LinesLedger ledger, KnownKeys known) : KeyService.KeyServiceBase
{
    public override Task<CreateKeyResponse> CreateKey(CreateKeyRequest request, ServerCallContext context) =>
        AtOnceAsync(ledger.Keys.CreateAsync(request, context.Caller()));

    public override Task<ListKeysResponse> ListKeys(ListKeysRequest request, ServerCallContext context) =>
        ledger.Keys.ListAsync(request, context.CancellationToken);

    public override Task<Receipt> RevokeKey(RevokeKeyRequest request, ServerCallContext context) =>
        AtOnceAsync(ledger.Keys.RevokeAsync(request, context.Caller()));

    public override Task<Identity> GetIdentity(GetIdentityRequest request, ServerCallContext context) =>
        Task.FromResult(Visitor.Of(context.GetHttpContext()).Identity);

    private async Task<T> AtOnceAsync<T>(Task<T> change)
    {
        var answer = await change;
        await known.RefreshAsync();
        return answer;
    }
}
