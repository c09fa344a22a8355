using System.Globalization;
using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using EventSourcedLines.Ledger;
using EventSourcedLines.Server;

namespace EventSourcedLines.Cli.Hosting;

/// <summary>The settings that an operator gives in environment variables.</summary>
internal static class Configuration
{
    public static int LargestRequestBytes =>
        Number("LINES_MAX_MESSAGE_MIB", ServerSettings.UsualRequestMebibytes, 1024) << 20;

    public static Limits Limits()
    {
        var usual = new Limits();
        return new Limits
        {
            MostTasks = Number("LINES_MAX_TASKS", usual.MostTasks, usual.MostTasks),
            MostSamples = Number("LINES_MAX_SAMPLES", usual.MostSamples, usual.MostSamples),
            LongestTimeLimit = Number("LINES_MAX_TIME_LIMIT", usual.LongestTimeLimit, 7 * 24 * 3600),
            MostQueuedRuns = Number("LINES_MAX_QUEUED_RUNS", usual.MostQueuedRuns, 1_000_000),
        };
    }

    public static NetworkSettings Network(Home home, IPAddress address, int httpPort, int grpcPort) =>
        new(address, httpPort, grpcPort, home.PrivateFolder("cookie-keys"))
        {
            HostNames = (Home.Variable("LINES_HOST_NAMES") ?? "").Split(
                ',',
                StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries
            ),
            RequestRate = Number("LINES_MAX_REQUEST_RATE", NetworkSettings.UsualRequestRate, 1_000_000),
            Tls = Tls(),
            Oidc = Oidc(),
        };

    private static TlsSettings? Tls()
    {
        var key = Home.Variable("LINES_TLS_KEY");
        if (Home.Variable("LINES_TLS_CERTIFICATE") is not { } certificate)
            return key is null
                ? null
                : throw new SetupException("LINES_TLS_KEY needs LINES_TLS_CERTIFICATE beside it.");
        try
        {
            var chain = new X509Certificate2Collection();
            chain.ImportFromPemFile(certificate);
            // Windows serves TLS only with a key that has been through PKCS #12.
            using var fromPem = X509Certificate2.CreateFromPemFile(certificate, key);
            return new TlsSettings(
                X509CertificateLoader.LoadPkcs12(fromPem.Export(X509ContentType.Pkcs12), null),
                chain
            );
        }
        catch (Exception error)
            when (error is CryptographicException or IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new SetupException(
                $"LINES_TLS_CERTIFICATE and LINES_TLS_KEY must name PEM files that belong together. {error.Message}"
            );
        }
    }

    private static OidcSettings? Oidc()
    {
        if (Home.Variable("LINES_OIDC_ISSUER") is not { } text)
            return null;
        if (
            !Uri.TryCreate(text, UriKind.Absolute, out var issuer)
            || !(issuer.Scheme == "https" || issuer is { Scheme: "http", IsLoopback: true })
        )
            throw new SetupException($"LINES_OIDC_ISSUER is \"{text}\"; it must be an https address.");
        return new OidcSettings(
            issuer,
            Home.Variable("LINES_OIDC_AUDIENCE")
                ?? throw new SetupException(
                    "LINES_OIDC_ISSUER needs LINES_OIDC_AUDIENCE, or tokens for any other service would be let in."
                ),
            Home.Variable("LINES_OIDC_ROLES_CLAIM") ?? "roles",
            Home.Variable("LINES_OIDC_ACTOR_CLAIM") ?? "sub"
        );
    }

    private static int Number(string name, int usual, int most) =>
        Home.Variable(name) is not { } text ? usual
        : int.TryParse(text, CultureInfo.InvariantCulture, out var number) && number >= 1 && number <= most ? number
        : throw new SetupException($"{name} is \"{text}\"; it must be a whole number from 1 to {most}.");
}
