using System.Buffers.Text;
using System.Text.Json;
using EventSourcedLines.Engine;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Protocols;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;
using Microsoft.IdentityModel.Tokens;

namespace EventSourcedLines.Server.Access;

/// <summary>Checks bearer tokens against the keys that their issuer publishes.</summary>
internal sealed class OidcTokens(OidcSettings settings)
{
    private readonly JsonWebTokenHandler _handler = new();
    private readonly ConfigurationManager<OpenIdConnectConfiguration> _issuer = new(
        $"{settings.Issuer.AbsoluteUri.TrimEnd('/')}/.well-known/openid-configuration",
        new OpenIdConnectConfigurationRetriever(),
        new HttpDocumentRetriever(
            new HttpClient(new SocketsHttpHandler { UseProxy = !settings.Issuer.IsLoopback })
            {
                Timeout = TimeSpan.FromSeconds(10),
            }
        )
        {
            RequireHttps = !settings.Issuer.IsLoopback,
        }
    );

    public async Task<Identity> IdentifyAsync(string token, CancellationToken cancellation)
    {
        try
        {
            await _issuer.GetConfigurationAsync(cancellation);
        }
        catch (InvalidOperationException)
        {
            throw new IssuerUnavailableException();
        }

        var result = await _handler.ValidateTokenAsync(
            token,
            new TokenValidationParameters
            {
                ConfigurationManager = _issuer,
                ValidAudience = settings.Audience,
                ClockSkew = TimeSpan.FromSeconds(30),
            }
        );
        if (!result.IsValid)
            throw Refusal(
                result.Exception switch
                {
                    SecurityTokenExpiredException => "The token has expired.",
                    SecurityTokenInvalidAudienceException =>
                        $"The token is not meant for the audience \"{settings.Audience}\".",
                    _ => "The token is not a valid one of this server's identity provider.",
                }
            );

        var claims = JsonElement.Parse(Base64Url.DecodeFromChars(((JsonWebToken)result.SecurityToken).EncodedPayload));
        if (TextsAt(claims, settings.ActorClaim) is not [{ Length: > 0 and <= 256 } actor] || actor.Any(char.IsControl))
            throw Refusal($"The token's claim \"{settings.ActorClaim}\" does not name an actor.");
        var roles = TextsAt(claims, settings.RolesClaim).SelectMany(text => text.Split(' ')).ToHashSet();
        return new Identity
        {
            Actor = $"oidc:{actor}",
            Role = Enum.GetValues<Role>().LastOrDefault(role => roles.Contains(Wording.Name(role))),
        };
    }

    private static UnauthenticatedException Refusal(string message) => new("BAD_CREDENTIAL", message);

    // Some issuers name claims with URLs, so a name is tried whole before it is split at its dots.
    private static List<string> TextsAt(JsonElement claims, string path) =>
        claims.ValueKind != JsonValueKind.Object ? []
        : claims.TryGetProperty(path, out var value) ? TextsIn(value)
        : path.Split('.', 2) is [var first, var rest] && claims.TryGetProperty(first, out var inner)
            ? TextsAt(inner, rest)
        : [];

    private static List<string> TextsIn(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.String => [value.GetString()!],
            JsonValueKind.Array => [.. value.EnumerateArray().SelectMany(TextsIn)],
            _ => [],
        };
}
