using EventSourcedLines.Ledger;

namespace EventSourcedLines.Server.Access;

/// <summary>The server does not know who is calling.</summary>
internal sealed class UnauthenticatedException(string reason, string message) : RefusalException(reason, message);

/// <summary>The caller's role does not allow the call.</summary>
internal sealed class ForbiddenException(string message) : RefusalException("ROLE_TOO_LOW", message);

/// <summary>The token may well be valid, but its issuer's keys cannot be fetched.</summary>
internal sealed class IssuerUnavailableException()
    : RefusalException("ISSUER_UNAVAILABLE", "The identity provider does not answer. Try again later.");
