using EventSourcedLines.Ledger.Keys;

namespace EventSourcedLines.Server.Access;

/// <summary>Says whom a credential stands for.</summary>
internal sealed class Authenticator(KnownKeys keys, ServerSettings settings)
{
    private readonly OidcTokens? _tokens = settings.Network?.Oidc is { } oidc ? new OidcTokens(oidc) : null;

    /// <summary>False until a key has been made or an issuer named. The server then stays on loopback, open to all.</summary>
    public async Task<bool> IsConfiguredAsync(CancellationToken token) =>
        _tokens is not null || await keys.AnyAsync(token);

    /// <param name="credential">An API key, an OIDC token, or null.</param>
    /// <exception cref="UnauthenticatedException">It stands for nobody.</exception>
    public async Task<Identity> IdentifyAsync(string? credential, CancellationToken token)
    {
        if (credential is null)
            return await IsConfiguredAsync(token)
                ? throw new UnauthenticatedException(
                    "NO_CREDENTIAL",
                    "This server needs an API key or a token, as \"authorization: Bearer SECRET\". The command line sends LINES_TOKEN."
                )
                : new Identity { Actor = "anonymous", Role = Role.Admin };
        if (_tokens is not null && !credential.StartsWith(ApiKeys.SecretPrefix, StringComparison.Ordinal))
            return await _tokens.IdentifyAsync(credential, token);
        return await keys.FindAsync(credential, token) is { RevokeTime: null } key
            ? new Identity { Actor = $"key:{key.Name}", Role = key.Role }
            : throw new UnauthenticatedException("BAD_CREDENTIAL", "The API key is unknown or has been revoked.");
    }
}
