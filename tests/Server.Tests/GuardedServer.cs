using System.Net;
using System.Security.Cryptography;
using EventSourcedLines.Ledger;
using EventSourcedLines.Ledger.Audit;
using Grpc.Core;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace EventSourcedLines.Server.Tests;

/// <summary>One `lines serve` with a key for each role, and an identity provider of the test's own.</summary>
public sealed class GuardedServer(TestPostgres postgres) : IAsyncLifetime
{
    private readonly RsaSecurityKey _issuerKey = new(RSA.Create(2048)) { KeyId = "first" };
    private LoopbackSite _issuer = null!;
    private LinesProgram _lines = null!;

    public string Database { get; private set; } = "";

    public RunningServer Server { get; private set; } = null!;

    public Dictionary<Role, string> Secrets { get; } = [];

    public static Metadata Bearer(string credential) => new() { { "authorization", $"Bearer {credential}" } };

    public string Token(string role, string flaw)
    {
        var key = flaw == "signature" ? new RsaSecurityKey(RSA.Create(2048)) { KeyId = "first" } : _issuerKey;
        return new JsonWebTokenHandler().CreateToken(
            new SecurityTokenDescriptor
            {
                Issuer = flaw == "issuer" ? $"{_issuer.Address}/other" : _issuer.Address,
                Audience = flaw == "audience" ? "payroll" : "lines",
                NotBefore = DateTime.UtcNow.AddHours(-2),
                Expires = DateTime.UtcNow.AddHours(flaw == "expired" ? -1 : 1),
                Claims = new Dictionary<string, object>
                {
                    ["sub"] = "ada",
                    ["realm_access"] = new Dictionary<string, object> { ["roles"] = new[] { "staff", role } },
                },
                SigningCredentials =
                    flaw == "unsigned" ? null : new SigningCredentials(key, SecurityAlgorithms.RsaSha256),
            }
        );
    }

    /// <summary>Every route that a server maps, read from one that is started in this process.</summary>
    public async Task<List<(string Verb, string Pattern)>> RoutesAsync()
    {
        await using var ledger = await LinesLedger.OpenAsync(Database);
        var network = new NetworkSettings(IPAddress.Loopback, 0, 0, _lines.Files.PathOf("cookies"));
        var settings = new ServerSettings(
            _lines.Files.PathOf("socket"),
            new SigningKey(_lines.Files.PathOf("key")),
            network
        );
        await using var server = await LinesServer.StartAsync(ledger, settings, NullLoggerFactory.Instance, default);
        return
        [
            .. from endpoint in server.Endpoints.OfType<RouteEndpoint>()
            from verb in endpoint.Metadata.GetMetadata<IHttpMethodMetadata>()?.HttpMethods ?? ["GET"]
            select (verb, endpoint.RoutePattern.RawText!),
        ];
    }

    public async ValueTask InitializeAsync()
    {
        _issuer = await LoopbackSite.StartAsync(PublishKeysAsync);
        _lines = new LinesProgram(Database = await postgres.NewDatabaseAsync());
        _lines.Variables["LINES_OIDC_ISSUER"] = _issuer.Address;
        _lines.Variables["LINES_OIDC_AUDIENCE"] = "lines";
        _lines.Variables["LINES_OIDC_ROLES_CLAIM"] = "realm_access.roles";
        Server = await _lines.ServeAsync("--slots", "0");
        Secrets[Role.Admin] = (await _lines.RunAsync("key", "create", "Admin", "--role", "admin")).Lines.Single();
        foreach (var role in new[] { Role.Reader, Role.Planner, Role.Approver })
            Secrets[role] = (
                await Server.Keys.CreateKeyAsync(new() { Name = $"{role}", Role = role }, Bearer(Secrets[Role.Admin]))
            ).Secret;
    }

    public async ValueTask DisposeAsync()
    {
        await Server.DisposeAsync();
        await _issuer.DisposeAsync();
        _lines.Dispose();
    }

    private Task PublishKeysAsync(HttpContext http)
    {
        var key = _issuerKey.Rsa.ExportParameters(includePrivateParameters: false);
        return http.Response.WriteAsync(
            http.Request.Path == "/keys"
                ? $$"""{"keys":[{"kty":"RSA","kid":"first","n":"{{Base64UrlEncoder.Encode(key.Modulus)}}","e":"{{Base64UrlEncoder.Encode(key.Exponent)}}"}]}"""
                : $$"""{"issuer":"{{_issuer.Address}}","jwks_uri":"{{_issuer.Address}}/keys"}"""
        );
    }
}
