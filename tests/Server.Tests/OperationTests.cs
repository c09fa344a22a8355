using System.Collections.Concurrent;
using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using Grpc.Core;

namespace EventSourcedLines.Server.Tests;

public sealed class OperationTests(TestPostgres postgres)
{
    [Fact]
    public async Task Without_an_identity_the_server_refuses_any_address_but_loopback()
    {
        using var lines = new LinesProgram(await postgres.NewDatabaseAsync());

        var refused = await lines.RunAsync("serve", "--host", "0.0.0.0", "--port", "0", "--grpc-port", "0");

        Assert.Equal(2, refused.ExitCode);
        Assert.Contains("loopback only", refused.Errors);
    }

    [Fact]
    public async Task The_first_key_closes_an_open_server_and_revoking_it_does_not_open_it_again()
    {
        using var lines = new LinesProgram(await postgres.NewDatabaseAsync());
        await using var server = await lines.ServeAsync("--slots", "0");
        Assert.Equal("anonymous", (await server.Keys.GetIdentityAsync(new())).Actor);

        var admin = (await server.Keys.CreateKeyAsync(new() { Name = "only", Role = Role.Admin })).Secret;
        await server.Keys.RevokeKeyAsync(new() { Name = "only" }, GuardedServer.Bearer(admin));

        Assert.Equal(
            (StatusCode.Unauthenticated, "NO_CREDENTIAL"),
            await SharedServer.RefusalAsync(server.Keys.GetIdentityAsync(new()))
        );
    }

    [Fact]
    public async Task With_a_certificate_both_ports_speak_tls()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var (request, names) = (
            new CertificateRequest("CN=lines", key, HashAlgorithmName.SHA256),
            new SubjectAlternativeNameBuilder()
        );
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        using var certificate = request.CreateSelfSigned(
            DateTimeOffset.UtcNow.AddDays(-1),
            DateTimeOffset.UtcNow.AddDays(1)
        );
        using var lines = new LinesProgram(await postgres.NewDatabaseAsync());
        lines.Variables["LINES_TLS_CERTIFICATE"] = lines.Files.Write("tls.crt", certificate.ExportCertificatePem());
        lines.Variables["LINES_TLS_KEY"] = lines.Files.Write("tls.key", key.ExportPkcs8PrivateKeyPem());
        await using var server = await lines.ServeAsync("--slots", "0");

        string[] whoAmI = ["key", "whoami", "--server", server.GrpcAddress.ToString()];
        Assert.Equal(1, (await lines.RunAsync(whoAmI)).ExitCode);
        lines.Variables["SSL_CERT_FILE"] = lines.Variables["LINES_TLS_CERTIFICATE"];

        Assert.StartsWith("anonymous", (await lines.RunAsync(whoAmI)).Ok);
        Assert.Equal(("https", "https"), (server.GrpcAddress.Scheme, server.Http.BaseAddress!.Scheme));
    }

    [Fact]
    public async Task Readiness_follows_the_database_and_liveness_does_not()
    {
        var (database, other) = (await postgres.NewDatabaseAsync(), await postgres.NewDatabaseAsync());
        var name = new Npgsql.NpgsqlConnectionStringBuilder(database).Database;
        using var lines = new LinesProgram(database);
        await using var server = await lines.ServeAsync("--slots", "0");
        async Task<HttpStatusCode> StatusAsync(string route) => (await server.Http.GetAsync(route)).StatusCode;

        await TestPostgres.ExecuteAsync(other, $"alter database {name} allow_connections false");
        await TestPostgres.ExecuteAsync(
            other,
            $"select pg_terminate_backend(pid, 5000) from pg_stat_activity where datname = '{name}'"
        );
        Assert.Equal(
            (HttpStatusCode.ServiceUnavailable, HttpStatusCode.OK),
            (await StatusAsync("health"), await StatusAsync("health/live"))
        );

        await TestPostgres.ExecuteAsync(other, $"alter database {name} allow_connections true");
        await Patience.UntilAsync(() => StatusAsync("health"), status => status == HttpStatusCode.OK);
    }

    [Fact]
    public async Task One_trace_runs_from_the_command_to_the_workers_result_and_metrics_are_exported()
    {
        var received = new ConcurrentQueue<byte[]>();
        await using var collector = await LoopbackSite.StartAsync(async http =>
        {
            using var body = new MemoryStream();
            await http.Request.Body.CopyToAsync(body);
            received.Enqueue(body.ToArray());
        });
        using var lines = new LinesProgram(await postgres.NewDatabaseAsync());
        lines.Variables["OTEL_EXPORTER_OTLP_ENDPOINT"] = collector.Address;
        lines.Variables["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf";
        (
            lines.Variables["OTEL_BSP_SCHEDULE_DELAY"],
            lines.Variables["OTEL_METRIC_EXPORT_INTERVAL"],
            lines.Variables["no_proxy"]
        ) = ("200", "500", "127.0.0.1");
        await using var server = await lines.ServeAsync("--slots", "0");
        await using var worker = await lines.StartWorkerAsync();
        await server.Designs.CreateDesignAsync(new() { Name = "door", Design = SampleDesigns.Small() });
        bool Has(params byte[][] pieces) =>
            received.Any(export => pieces.All(piece => export.AsSpan().IndexOf(piece) >= 0));
        static byte[] Text(string text) => Encoding.UTF8.GetBytes(text);

        // The second run is requested when the worker surely listens.
        await server.WatchAsync((await server.Runs.StartRunAsync(new() { Name = "door" })).Run);
        var run = (await server.WatchAsync((await server.Runs.StartRunAsync(new() { Name = "door" })).Run))[^1];

        var trace = Convert.FromHexString(run.TraceParent.Split('-')[1]);
        await Patience.UntilAsync(() => Has(trace, Text("lines-server"), Text("StartRun")));
        await Patience.UntilAsync(() => Has(trace, Text("lines-worker"), Text(run.Id), Text("optimal")));
        await Patience.UntilAsync(() =>
            Has(Text("lines.queue.depth"), Text("lines.run.duration"), Text("lines.subscription.lag"))
        );
    }
}
