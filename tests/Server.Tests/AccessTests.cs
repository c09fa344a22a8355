using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using Google.Protobuf.Reflection;
using Google.Rpc;
using Grpc.Core;

namespace EventSourcedLines.Server.Tests;

public sealed partial class AccessTests(GuardedServer guarded) : IClassFixture<GuardedServer>
{
    private static readonly Marshaller<byte[]> Bytes = Marshallers.Create(bytes => bytes, bytes => bytes);
    private readonly RunningServer _server = guarded.Server;

    [Fact]
    public async Task Every_call_needs_a_credential_and_the_role_that_its_name_suggests()
    {
        foreach (var method in SharedServer.Methods)
        {
            var least = method.Name switch
            {
                "CreateKey" or "ListKeys" or "RevokeKey" or "RebuildProjections" => Role.Admin,
                "ReleaseRevision" => Role.Approver,
                var name => Reads().IsMatch(name) ? Role.Reader : Role.Planner,
            };
            Assert.Equal((method.Name, "NO_CREDENTIAL"), (method.Name, await ReasonAsync(method, [])));
            Assert.Equal(
                (method.Name, "BAD_CREDENTIAL"),
                (method.Name, await ReasonAsync(method, GuardedServer.Bearer("lines_0")))
            );
            foreach (var (role, secret) in guarded.Secrets)
                Assert.Equal(
                    (method.Name, role, role < least),
                    (method.Name, role, await ReasonAsync(method, GuardedServer.Bearer(secret)) == "ROLE_TOO_LOW")
                );
        }
    }

    [Fact]
    public async Task Every_route_but_health_and_the_sign_in_turns_a_stranger_away()
    {
        var open = new List<string>();
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false })
        {
            BaseAddress = _server.Http.BaseAddress,
        };
        var routes = await guarded.RoutesAsync();
        foreach (var (verb, pattern) in routes.Append(("GET", "/v1/openapi.json")))
        {
            using var request = new HttpRequestMessage(new HttpMethod(verb), Parameter().Replace(pattern, "1"))
            {
                Content = new StringContent("{}", Encoding.UTF8, "application/json"),
            };
            using var response = await http.SendAsync(request);
            if (
                response.StatusCode != HttpStatusCode.Unauthorized
                && response.Headers.Location?.OriginalString.StartsWith("/sign-in", StringComparison.Ordinal) != true
            )
                open.Add(pattern);
        }

        Assert.True(routes.Count > 2 * SharedServer.Methods.Count());
        Assert.Contains("/health", open);
        Assert.All(open, pattern => Assert.Matches("^/?(health|grpc[.]health[.]|sign-in$|assets/)", pattern));
    }

    [Fact]
    public async Task The_actor_is_the_keys_and_a_revoked_key_loses_its_calls_and_its_feed()
    {
        var admin = GuardedServer.Bearer(guarded.Secrets[Role.Admin]);
        var secret = (await _server.Keys.CreateKeyAsync(new() { Name = "mes", Role = Role.Planner }, admin)).Secret;
        var mes = GuardedServer.Bearer(secret);
        await _server.Designs.CreateDesignAsync(new() { Name = "by-mes", Design = SampleDesigns.Small() }, mes);
        using var feed = _server.History.WatchEvents(new() { DesignNames = { "by-mes" } }, mes);
        await feed.ResponseStream.MoveNext();
        Assert.Equal("key:mes", feed.ResponseStream.Current.Actor);

        await _server.Keys.RevokeKeyAsync(new() { Name = "mes" }, admin);
        await Task.Delay(TimeSpan.FromSeconds(0.6));
        await _server.Designs.RetireDesignAsync(new() { Name = "by-mes" }, admin);

        Assert.Equal(
            (StatusCode.Unauthenticated, "BAD_CREDENTIAL"),
            await SharedServer.RefusalAsync(_server.Designs.ListDesignsAsync(new(), mes))
        );
        Assert.Equal(
            StatusCode.Unauthenticated,
            (await Assert.ThrowsAsync<RpcException>(feed.ResponseStream.MoveNext)).StatusCode
        );
        Assert.DoesNotContain(secret, _server.Process.Errors);
        Assert.Equal(
            0L,
            await TestPostgres.ExecuteAsync(
                guarded.Database,
                $"select count(*) from lines.mt_events e where strpos(e::text, '{secret}') > 0"
            )
        );
    }

    [Theory]
    [InlineData("approver", "", "oidc:ada Approver")]
    [InlineData("janitor", "", "ROLE_TOO_LOW")]
    [InlineData("admin", "expired", "BAD_CREDENTIAL")]
    [InlineData("admin", "audience", "BAD_CREDENTIAL")]
    [InlineData("admin", "issuer", "BAD_CREDENTIAL")]
    [InlineData("admin", "signature", "BAD_CREDENTIAL")]
    [InlineData("admin", "unsigned", "BAD_CREDENTIAL")]
    public async Task A_token_counts_only_when_it_is_the_issuers_for_this_service(
        string role,
        string flaw,
        string outcome
    )
    {
        var call = _server.Keys.GetIdentityAsync(new(), GuardedServer.Bearer(guarded.Token(role, flaw)));
        await ((Task)call.ResponseAsync).ConfigureAwait(
            ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext
        );

        Assert.Equal(
            outcome,
            call.ResponseAsync.IsFaulted
                ? (await SharedServer.RefusalAsync(call)).Reason
                : $"{(await call).Actor} {(await call).Role}"
        );
    }

    [Fact]
    public async Task The_command_line_sends_its_token()
    {
        using var remote = new LinesProgram();
        remote.Variables["LINES_SERVER"] = _server.GrpcAddress.ToString();
        Assert.Contains("LINES_TOKEN", (await remote.RunAsync("key", "whoami")).Errors);

        remote.Variables["LINES_TOKEN"] = guarded.Secrets[Role.Reader];

        Assert.Equal(["key:Reader, with the role reader"], (await remote.RunAsync("key", "whoami")).Lines);
    }

    // Sends an empty request, which may well be refused for other reasons than the caller's role.
    private async Task<string> ReasonAsync(MethodDescriptor descriptor, Metadata headers)
    {
        var method = new Method<byte[], byte[]>(
            MethodType.ServerStreaming,
            descriptor.Service.FullName,
            descriptor.Name,
            Bytes,
            Bytes
        );
        using var call = _server
            .Channel.CreateCallInvoker()
            .AsyncServerStreamingCall(method, null, new CallOptions(headers), []);
        try
        {
            await call.ResponseStream.MoveNext();
            return "";
        }
        catch (RpcException error)
        {
            return error.GetRpcStatus()!.GetDetail<ErrorInfo>().Reason;
        }
    }

    [GeneratedRegex("^(Get|List|Watch|Download|Export|Verify|Compare|Parse|Evaluate|Check)")]
    private static partial Regex Reads();

    [GeneratedRegex("{[^}]*}+")]
    private static partial Regex Parameter();
}
