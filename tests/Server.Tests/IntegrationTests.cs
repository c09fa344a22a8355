using System.Net;
using System.Text;
using System.Text.Json;

namespace EventSourcedLines.Server.Tests;

public sealed class IntegrationTests(SharedServer shared) : IClassFixture<SharedServer>
{
    private readonly RunningServer _server = shared.Server;

    // Its own output folder has the libraries that the tests take from the ASP.NET runtime instead.
    private static string ExampleClient =>
        Path.Combine(
            Repository.PathOf("examples/clients/csharp"),
            Path.GetRelativePath(Repository.PathOf("tests/Server.Tests"), AppContext.BaseDirectory),
            "EventSourcedLines.Client"
        );

    [Theory]
    [InlineData("csharp")]
    [InlineData("node")]
    public async Task The_example_client_runs_and_running_it_again_stores_nothing_new(string language)
    {
        string[] command =
            language == "node"
                ?
                [
                    "node",
                    Repository.PathOf("examples/clients/node/client.js"),
                    _server.GrpcAddress.Authority,
                    language,
                ]
                : [ExampleClient, _server.GrpcAddress.ToString(), language];
        var direct = new Dictionary<string, string> { ["no_proxy"] = "127.0.0.1" };

        var output = (await ChildProcess.RunAsync(command, direct)).Lines;

        Assert.EndsWith("Released revision 2 as \"SOP\".", output[^3]);
        Assert.StartsWith("Station 1: load", output[^2]);
        Assert.EndsWith("check", output[^1]);
        Assert.Equal(output, (await ChildProcess.RunAsync(command, direct)).Lines);
    }

    [Fact]
    public async Task The_main_job_works_as_json_over_http()
    {
        await PostAsync("v1/designs", $$"""{"name":"Tür 1.json","design":{{SampleDesigns.Small()}}}""");
        var run = (await PostAsync("v1/designs/Tür 1.json/runs", "{}")).GetProperty("run");
        var watched = await _server.Http.GetStringAsync($"v1/runs/{run}:watch");
        await PostAsync("v1/designs/Tür 1.json:adoptLayout", $$"""{"run":"{{run}}","expectedRevision":1}""");
        await PostAsync(
            "v1/designs/Tür 1.json:changeParameters",
            """{"parameters":{"cycleTime":12},"updateMask":"cycleTime"}"""
        );

        var then = DesignRevision.Parser.ParseJson(
            await _server.Http.GetStringAsync("v1/designs/Tür 1.json?at.revision=2")
        );
        var feed = await _server.Http.GetStringAsync(
            "v1/events:watch?designNames=Tür 1.json&kinds=parameters_changed&stopAtEnd=true"
        );

        Assert.Equal(Quality.Optimal, Run.Parser.ParseJson(watched.Trim().Split('\n')[^1]).Result.Quality);
        Assert.Equal((10, 3), (then.Design.CycleTime, then.Adoption.Layout.Stations.Count));
        Assert.Equal(12, Event.Parser.ParseJson(feed).ParametersChanged.Changes.Parameters[0].NewValue.NumberValue);
    }

    [Theory]
    [InlineData("v1/designs", """{"name":"x","design":{"tasks":[{"id":"a","time":-1}]}}""", 400, "tasks[a].time")]
    [InlineData("v1/designs", """{"name":"x","design":{"cycleTmie":1}}""", 400, "cycleTmie")]
    [InlineData("v1/designs", "{", 400, "JSON")]
    [InlineData("v1/designs/none:retire", "{}", 404, "DESIGN_NOT_FOUND")]
    public async Task Json_gets_the_same_rich_errors(string route, string body, int status, string detail)
    {
        using var response = await _server.Http.PostAsync(
            route,
            new StringContent(body, Encoding.UTF8, "application/json")
        );

        Assert.Equal(status, (int)response.StatusCode);
        Assert.Contains(detail, await response.Content.ReadAsStringAsync());
    }

    [Fact]
    public async Task A_mistyped_query_is_refused_instead_of_answered_for_the_current_revision()
    {
        using var response = await _server.Http.GetAsync("v1/designs/door?release=SOP");

        Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
        Assert.Contains("no field release", await response.Content.ReadAsStringAsync());
    }

    [Fact]
    public async Task The_openapi_document_has_every_call_that_http_can_carry()
    {
        var document = JsonElement.Parse(await _server.Http.GetStringAsync("v1/openapi.json"));

        var operations = document
            .GetProperty("paths")
            .EnumerateObject()
            .Sum(path => path.Value.EnumerateObject().Count());

        Assert.Equal(SharedServer.Methods.Count(method => !method.IsClientStreaming), operations);
    }

    [Fact]
    public async Task A_foreign_host_header_is_refused()
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, "v1/designs")
        {
            Headers = { Host = "rebound.example" },
        };

        Assert.Equal(HttpStatusCode.MisdirectedRequest, (await _server.Http.SendAsync(request)).StatusCode);
    }

    private async Task<JsonElement> PostAsync(string route, string body)
    {
        using var response = await _server.Http.PostAsync(
            route,
            new StringContent(body, Encoding.UTF8, "application/json")
        );
        var text = await response.Content.ReadAsStringAsync();
        Assert.True(response.IsSuccessStatusCode, text);
        return JsonElement.Parse(text);
    }
}
