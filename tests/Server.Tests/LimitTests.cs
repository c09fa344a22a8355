using System.Net;
using System.Text;
using Grpc.Core;

namespace EventSourcedLines.Server.Tests;

public sealed class LimitTests(TestPostgres postgres)
{
    [Fact]
    public async Task Each_configured_limit_refuses_with_its_own_status_and_stores_nothing()
    {
        using var lines = new LinesProgram(await postgres.NewDatabaseAsync());
        foreach (
            var (name, value) in new[]
            {
                ("MESSAGE_MIB", 1),
                ("TASKS", 5),
                ("SAMPLES", 3),
                ("TIME_LIMIT", 10),
                ("QUEUED_RUNS", 1),
            }
        )
            lines.Variables[$"LINES_MAX_{name}"] = $"{value}";
        await using var server = await lines.ServeAsync("--slots", "0");
        await server.Designs.CreateDesignAsync(new() { Name = "door", Design = SampleDesigns.Small() });
        var badInput = (StatusCode.InvalidArgument, "BAD_INPUT");
        var large = new CreateDesignRequest
        {
            Name = "large",
            Design = new() { Description = new string('x', 2 << 20) },
        };

        Assert.Equal(
            badInput,
            await SharedServer.RefusalAsync(
                server.Designs.AddTasksAsync(new() { Name = "door", Tasks = { SampleDesigns.Task("f", 1) } })
            )
        );
        Assert.Equal(
            badInput,
            await SharedServer.RefusalAsync(
                server.TimeSets.CreateTimeSetAsync(new() { Name = "times", TimeSet = SampleDesigns.Measured() })
            )
        );
        Assert.Equal(
            badInput,
            await SharedServer.RefusalAsync(
                server.Runs.StartRunAsync(
                    new()
                    {
                        Name = "door",
                        Options = new() { TimeLimit = 11 },
                    }
                )
            )
        );
        var first = await server.Runs.StartRunAsync(new() { Name = "door", RequestId = "first" });
        Assert.Equal(
            (StatusCode.ResourceExhausted, "QUEUE_FULL"),
            await SharedServer.RefusalAsync(server.Runs.StartRunAsync(new() { Name = "door" }))
        );
        Assert.Equal(first, await server.Runs.StartRunAsync(new() { Name = "door", RequestId = "first" }));
        Assert.Equal(
            StatusCode.ResourceExhausted,
            (
                await Assert.ThrowsAsync<RpcException>(() => server.Designs.CreateDesignAsync(large).ResponseAsync)
            ).StatusCode
        );
        using var json = new HttpRequestMessage(HttpMethod.Post, "v1/designs")
        {
            Content = new StringContent($"{large}", Encoding.UTF8, "application/json"),
            Headers = { ExpectContinue = true },
        };
        Assert.Contains("REQUEST_TOO_LARGE", await (await server.Http.SendAsync(json)).Content.ReadAsStringAsync());

        Assert.Equal(10, (await server.Runs.GetRunAsync(new() { Id = first.Run })).Options.TimeLimit);
        Assert.Equal(2, (await server.Audit.VerifyStoreAsync(new())).EventCount);
    }

    [Fact]
    public async Task Requests_above_the_rate_are_refused_and_health_checks_are_not()
    {
        using var lines = new LinesProgram(await postgres.NewDatabaseAsync());
        lines.Variables["LINES_MAX_REQUEST_RATE"] = "1";
        await using var server = await lines.ServeAsync("--slots", "0");
        async Task<HttpStatusCode[]> BurstAsync(string route) =>
            await Task.WhenAll(
                Enumerable.Range(0, 30).Select(async _ => (await server.Http.GetAsync(route)).StatusCode)
            );

        Assert.Equal(
            [HttpStatusCode.OK, HttpStatusCode.TooManyRequests],
            (await BurstAsync("v1/identity")).Distinct().Order()
        );
        Assert.All(await BurstAsync("health/live"), status => Assert.Equal(HttpStatusCode.OK, status));
    }

    [Fact]
    public async Task A_design_above_a_default_clients_limit_comes_in_chunks_and_its_history_in_pages()
    {
        using var lines = new LinesProgram(await postgres.NewDatabaseAsync());
        await using var server = await lines.ServeAsync("--slots", "0");
        var design = SampleDesigns.Random(1000, seed: 1);
        foreach (var task in design.Tasks)
            task.Attributes["note"] = new string('x', 5000);
        await server.Designs.CreateDesignAsync(new() { Name = "large", Design = design });

        using var download = server.Designs.DownloadDesign(new() { Name = "large" });
        using var bytes = new MemoryStream();
        await foreach (var chunk in download.ResponseStream.ReadAllAsync())
            bytes.Write(chunk.Content.Span);

        Assert.Equal(design, DesignRevision.Parser.ParseFrom(bytes.ToArray()).Design);
        Assert.Equal(
            "design_created",
            (await server.History.ListEventsAsync(new() { Name = "large" })).Events.Single().Kind
        );
    }

    [Fact]
    public async Task An_upload_joins_its_pieces_and_one_that_is_broken_off_stores_nothing()
    {
        using var lines = new LinesProgram(await postgres.NewDatabaseAsync());
        await using var server = await lines.ServeAsync("--slots", "0");
        foreach (var name in new[] { "broken", "whole" })
        {
            using var upload = server.TimeSets.UploadTimeSet();
            await upload.RequestStream.WriteAsync(new() { Request = new() { Name = name } });
            foreach (var id in new[] { "a", "b", "a" })
                await upload.RequestStream.WriteAsync(
                    new()
                    {
                        Series = new() { Id = id, Samples = { 1, 2 } },
                    }
                );
            if (name == "broken")
                continue;
            await upload.RequestStream.CompleteAsync();
            await upload;
        }

        var set = Assert.Single((await server.TimeSets.ListTimeSetsAsync(new())).TimeSets);
        Assert.Equal(("whole", 2, 6), (set.Name, set.SeriesCount, set.SampleCount));
    }
}
