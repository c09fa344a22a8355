using System.Net;
using System.Security.Cryptography.X509Certificates;
using EventSourcedLines.Ledger.Audit;

namespace EventSourcedLines.Server;

/// <param name="SocketPath">A Unix socket for gRPC, in a folder that only the server's own user can enter.</param>
/// <param name="Network">Where others reach the server. Null serves the socket alone, with gRPC alone.</param>
public sealed record ServerSettings(string SocketPath, SigningKey SigningKey, NetworkSettings? Network = null)
{
    public const int UsualRequestMebibytes = 64;

    public int LargestRequestBytes { get; init; } = UsualRequestMebibytes << 20;
}

/// <param name="HttpPort">The pages, JSON and the OpenAPI document. 0 picks a free port.</param>
/// <param name="GrpcPort">Without TLS, gRPC needs a port of its own that speaks HTTP/2 alone. 0 picks a free port.</param>
/// <param name="CookieKeyFolder">A private folder for the keys that seal the pages' cookies.</param>
public sealed record NetworkSettings(IPAddress Address, int HttpPort, int GrpcPort, string CookieKeyFolder)
{
    public const int UsualRequestRate = 2000;

    /// <summary>Names by which clients reach the server, besides localhost and its addresses.</summary>
    public IReadOnlyList<string> HostNames { get; init; } = [];

    public TlsSettings? Tls { get; init; }

    public OidcSettings? Oidc { get; init; }

    /// <summary>Requests a second for each actor.</summary>
    public int RequestRate { get; init; } = UsualRequestRate;
}

/// <param name="Certificate">The server's own, with its private key.</param>
/// <param name="Chain">The certificates between it and a root.</param>
public sealed record TlsSettings(X509Certificate2 Certificate, X509Certificate2Collection Chain);

/// <param name="RolesClaim">The claim that lists roles. Dots reach into it, as in "realm_access.roles".</param>
/// <param name="ActorClaim">The claim that names the actor on events.</param>
public sealed record OidcSettings(Uri Issuer, string Audience, string RolesClaim, string ActorClaim);
