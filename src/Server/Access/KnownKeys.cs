using System.Diagnostics;
using EventSourcedLines.Ledger;
using EventSourcedLines.Ledger.Audit;

namespace EventSourcedLines.Server.Access;

/// <summary>The store's API keys, read again after half a second, so that a call costs no query of its own.</summary>
internal sealed class KnownKeys(LinesLedger ledger) : IDisposable
{
    private static readonly long Lifetime = Stopwatch.Frequency / 2;
    private readonly SemaphoreSlim _reading = new(1);
    private volatile Reading? _last;

    /// <summary>Revoked keys count, so that revoking the last one does not open the server to all.</summary>
    public async Task<bool> AnyAsync(CancellationToken token) =>
        _last?.Keys.Count > 0 || (await ReadAsync(Stopwatch.GetTimestamp() - Lifetime, token)).Count > 0;

    public async Task<Key?> FindAsync(string secret, CancellationToken token)
    {
        var (now, hash) = (Stopwatch.GetTimestamp(), Hashes.Sha256(secret));
        // An unknown key may have been made a moment ago, through another server.
        return (await ReadAsync(now - Lifetime, token)).GetValueOrDefault(hash)
            ?? (await ReadAsync(now, token)).GetValueOrDefault(hash);
    }

    /// <summary>Makes a change through this server take effect before its reply is sent.</summary>
    public Task RefreshAsync() => ReadAsync(Stopwatch.GetTimestamp(), CancellationToken.None);

    public void Dispose() => _reading.Dispose();

    private async Task<IReadOnlyDictionary<string, Key>> ReadAsync(long notBefore, CancellationToken token)
    {
        if (_last is { } known && known.StartedAt >= notBefore)
            return known.Keys;
        await _reading.WaitAsync(token);
        try
        {
            if (_last is null || _last.StartedAt < notBefore)
                _last = new Reading(Stopwatch.GetTimestamp(), await ledger.Keys.BySecretHashAsync(token));
            return _last.Keys;
        }
        finally
        {
            _reading.Release();
        }
    }

    private sealed record Reading(long StartedAt, IReadOnlyDictionary<string, Key> Keys);
}
