using System.Net;
using EventSourcedLines.Ledger.Audit;

namespace EventSourcedLines.Server;

/// <param name="SocketPath">A Unix socket for gRPC, in a folder that only the server's own user can enter.</param>
/// <param name="Network">Where others reach the server. Null serves the socket alone, with gRPC alone.</param>
public sealed record ServerSettings(string SocketPath, SigningKey SigningKey, NetworkSettings? Network = null);

/// <param name="HttpPort">JSON and the OpenAPI document. 0 picks a free port.</param>
/// <param name="GrpcPort">Without TLS, gRPC needs a port of its own that speaks HTTP/2 alone. 0 picks a free port.</param>
public sealed record NetworkSettings(IPAddress Address, int HttpPort, int GrpcPort);
