using System.Text.Json;
using Google.Protobuf;
using Google.Rpc;
using Grpc.Core;
using Grpc.Health.V1;
using static EventSourcedLines.Server.Tests.SharedServer;

namespace EventSourcedLines.Server.Tests;

public sealed class GrpcTests(SharedServer shared) : IClassFixture<SharedServer>
{
    private readonly RunningServer _server = shared.Server;

    [Fact]
    public async Task A_client_that_we_did_not_write_does_the_main_job_through_reflection()
    {
        var table = Convert.ToBase64String("id,name,time,predecessors\n1,a,6,\n2,b,4,1\n3,c,7,2\n"u8);
        await BufAsync(
            "DesignService/CreateDesign",
            $$$"""{"name":"buf","source":{"file":{"content":"{{{table}}}"}},"settings":[{"path":"cycle_time","value":"10"}]}"""
        );
        var run = (await BufAsync("RunService/StartRun", """{"name":"buf","expectedRevision":1}""")).GetProperty("run");
        var ended = await BufAsync("RunService/WatchRun", $$"""{"id":"{{run}}"}""");
        await BufAsync("DesignService/AdoptLayout", $$"""{"name":"buf","run":"{{run}}"}""");

        var design = await BufAsync("DesignService/GetDesign", """{"name":"buf"}""");

        Assert.Equal("QUALITY_OPTIMAL", ended.GetProperty("result").GetProperty("quality").GetString());
        Assert.Equal(2, design.GetProperty("adoption").GetProperty("layout").GetProperty("stations").GetArrayLength());
    }

    [Fact]
    public async Task A_watch_streams_progress_and_ends_with_the_whole_run()
    {
        await _server.Designs.CreateDesignAsync(new() { Name = "watched", Design = SampleDesigns.Unprovable() });
        var run = (
            await _server.Runs.StartRunAsync(
                new()
                {
                    Name = "watched",
                    Options = new() { Threads = 1 },
                }
            )
        ).Run;
        using var watch = _server.Runs.WatchRun(new() { Id = run });
        var messages = watch.ResponseStream.ReadAllAsync();

        var progress = await messages.FirstAsync(state => state.Result is { HasObjective: true, HasBound: true });
        await _server.Runs.CancelRunAsync(new() { Id = run });
        var last = await messages.LastAsync();

        Assert.Equal((RunState.Running, null), (progress.State, progress.Result.Layout));
        Assert.True(progress.Result.SolveSeconds > 0);
        Assert.Equal(
            (RunState.Cancelled, 400),
            (last.State, last.Result.Layout.Stations.Sum(station => station.Robots[0].Tasks.Count))
        );
    }

    [Fact]
    public async Task Refusals_have_googles_codes_and_stable_reasons()
    {
        var designs = _server.Designs;
        await designs.CreateDesignAsync(new() { Name = "refusing", Design = SampleDesigns.Small() });

        Assert.Equal(
            (StatusCode.NotFound, "DESIGN_NOT_FOUND"),
            await RefusalAsync(designs.GetDesignAsync(new() { Name = "none" }))
        );
        Assert.Equal(
            (StatusCode.AlreadyExists, "DESIGN_EXISTS"),
            await RefusalAsync(designs.CreateDesignAsync(new() { Name = "refusing", Design = new() }))
        );
        Assert.Equal(
            (StatusCode.Aborted, "STALE_REVISION"),
            await RefusalAsync(designs.RetireDesignAsync(new() { Name = "refusing", ExpectedRevision = 5 }))
        );
        Assert.Equal(
            (StatusCode.FailedPrecondition, "NO_LAYOUT"),
            await RefusalAsync(designs.EvaluateLayoutAsync(new() { Name = "refusing" }))
        );
        Assert.Equal(
            (StatusCode.InvalidArgument, "BAD_INPUT"),
            await RefusalAsync(designs.GetDesignAsync(new() { Name = "a\0" }))
        );
    }

    [Fact]
    public async Task Bad_input_names_each_field_and_nothing_is_stored()
    {
        var design = SampleDesigns.Small();
        (design.Tasks[1].Time, design.Tasks[2].Name) = (double.NaN, "a\0b");

        var error = await Assert.ThrowsAsync<RpcException>(() =>
            _server.Designs.CreateDesignAsync(new() { Name = "bad", Design = design }).ResponseAsync
        );

        Assert.Equal(
            ["design.tasks[b].time", "design.tasks[c].name"],
            error.GetRpcStatus()!.GetDetail<BadRequest>().FieldViolations.Select(fault => fault.Field)
        );
        Assert.Empty((await _server.Designs.ListDesignsAsync(new() { Search = "bad" })).Designs);
    }

    [Fact]
    public async Task An_empty_request_to_any_call_never_meets_an_internal_error()
    {
        var bytes = Marshallers.Create<byte[]>(message => message, message => message);
        var methods = Methods.Where(method => !method.IsServerStreaming && !method.IsClientStreaming);
        await _server.Designs.CreateDesignAsync(new() { Name = "bare", Design = SampleDesigns.Small() });

        foreach (var method in methods)
        foreach (var json in new[] { "{}", """{"name":"bare"}""" })
        {
            var request = new JsonParser(JsonParser.Settings.Default.WithIgnoreUnknownFields(true)).Parse(
                json,
                method.InputType
            );
            var call = new Method<byte[], byte[]>(MethodType.Unary, method.Service.FullName, method.Name, bytes, bytes);
            var error = await Record.ExceptionAsync(() =>
                _server
                    .Channel.CreateCallInvoker()
                    .AsyncUnaryCall(call, null, default, request.ToByteArray())
                    .ResponseAsync
            );
            Assert.True(
                error
                    is null
                        or RpcException
                        {
                            StatusCode: not (StatusCode.Internal or StatusCode.Unknown or StatusCode.Unimplemented)
                        },
                $"{method.Name} {json}: {error}"
            );
        }
    }

    [Fact]
    public async Task Health_is_served() =>
        Assert.Equal(
            HealthCheckResponse.Types.ServingStatus.Serving,
            (await new Health.HealthClient(_server.Channel).CheckAsync(new())).Status
        );

    // The last message that `buf curl` prints.
    private async Task<JsonElement> BufAsync(string method, string request)
    {
        string[] command =
        [
            Repository.PathOf("tests/node_modules/.bin/buf"),
            "curl",
            "--protocol",
            "grpc",
            "--http2-prior-knowledge",
            "--data",
            request,
            $"{_server.GrpcAddress}lines.v1.{method}",
        ];
        var output = (
            await ChildProcess.RunAsync(command, new Dictionary<string, string> { ["NO_PROXY"] = "127.0.0.1" })
        ).Ok;
        return JsonElement.Parse(output[(output.LastIndexOf("\n{", StringComparison.Ordinal) + 1)..]);
    }
}
