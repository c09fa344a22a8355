using System.Text.Json;

namespace EventSourcedLines.Cli.Tests;

public sealed class SolveTests(TestPostgres postgres)
{
    private const string Table = "id,name,time,predecessors\n1.10,Load,0.1,\nB,Weld,0.2,1.10\n007,Check,0.3,B\n";

    [Fact]
    public async Task Json_has_the_fixed_names_and_the_ids_as_spelled_and_needs_no_database()
    {
        using var lines = new LinesProgram();

        var solved = await lines.RunAsync(
            "solve",
            lines.Files.Write("a.csv", Table),
            "--cycle-time",
            "0.3",
            "--no-record",
            "--json"
        );

        var result = JsonElement.Parse(Assert.Single(solved.Lines)).GetProperty("result");
        Assert.Equal(
            ("QUALITY_OPTIMAL", 2, 2),
            (
                result.GetProperty("quality").GetString(),
                result.GetProperty("objective").GetInt32(),
                result.GetProperty("bound").GetInt32()
            )
        );
        var tasks = result
            .GetProperty("layout")
            .GetProperty("stations")[0]
            .GetProperty("robots")[0]
            .GetProperty("tasks");
        Assert.Equal(["1.10", "B"], tasks.EnumerateArray().Select(task => task.GetProperty("task").GetString()));
        Assert.False(Directory.Exists(lines.Home));
    }

    [Fact]
    public async Task Stations_alone_ask_for_the_shortest_cycle_and_each_file_gets_a_line()
    {
        using var lines = new LinesProgram();

        var runs = await lines.JsonAsync<Run>(
            "solve",
            lines.Write("a.json", SampleDesigns.Small()),
            lines.Files.Write("b.csv", Table),
            "--stations",
            "2",
            "--no-record"
        );

        Assert.Equal([15, 0.3], runs.Select(run => run.Result.Objective));
    }

    [Theory]
    [InlineData(3, "007", "--cycle-time", "0.25")]
    [InlineData(2, "no cycle time")]
    [InlineData(2, "-5", "--cycle-time", "-5")]
    [InlineData(2, "not both", "--cycle-time", "1", "--stations", "2")]
    [InlineData(2, "magic", "--cycle-time", "1", "--method", "magic")]
    [InlineData(2, "--cycle-tim", "--cycle-tim", "1")]
    [InlineData(2, "soon", "--cycle-time", "1", "--time-limit", "soon")]
    [InlineData(2, "no such file", "--cycle-time", "1", "missing.csv")]
    public async Task The_exit_code_and_the_message_say_what_went_wrong(
        int exitCode,
        string cause,
        params string[] options
    )
    {
        using var lines = new LinesProgram();

        var refused = await lines.RunAsync(["solve", lines.Files.Write("a.csv", Table), "--no-record", .. options]);

        Assert.Equal(exitCode, refused.ExitCode);
        Assert.Contains(cause, refused.Errors);
    }

    [Fact]
    public async Task Solving_again_makes_a_revision_only_if_the_design_differs_and_a_refusal_stores_nothing()
    {
        using var lines = new LinesProgram(await postgres.NewDatabaseAsync());
        var file = lines.Files.Write("My door.csv", Table);
        await using var server = await lines.ServeAsync();

        Assert.Equal(2, (await lines.RunAsync("solve", file, "--name", "refused")).ExitCode);
        Assert.Contains("2 stations, proved optimal", (await lines.RunAsync("solve", file, "--cycle-time", "0.3")).Ok);
        await lines.JsonAsync<Run>("solve", file, "--cycle-time", "0.3");
        await lines.JsonAsync<Run>("solve", file, "--cycle-time", "0.6", "--server", server.GrpcAddress.ToString());

        Assert.Equal("My door", Assert.Single(await lines.JsonAsync<DesignSummary>("design", "list")).Name);
        var history = await lines.JsonAsync<Event>("design", "history", "My door");
        Assert.Equal(
            ["design_created", "layout_adopted", "content_replaced", "layout_adopted"],
            history.Where(next => next.Stream == "designs/My door").Select(next => next.Kind)
        );
        Assert.All(history.Where(next => next.RunStarted is not null), started =>
            Assert.EndsWith($"/{server.Process.Id}", started.Actor)
        );
    }

    [Fact]
    public async Task An_interrupted_solve_cancels_its_run_and_prints_the_best_layout()
    {
        var database = await postgres.NewDatabaseAsync();
        using var lines = new LinesProgram(database);
        await using var store = await Ledger.LinesLedger.OpenAsync(database);
        await using var solve = lines.Start(
            "solve",
            lines.Write("endless.json", SampleDesigns.Unprovable()),
            "--threads",
            "1",
            "--time-limit",
            "600",
            "--json"
        );
        await Patience.UntilAsync(store.EventsAsync, events =>
            events.Exists(next => next.RunImproved?.Result.Layout is not null)
        );

        await solve.SignalAsync("TERM");

        var run = Run.Parser.ParseJson((await solve.FinishAsync()).Ok);
        Assert.Equal((RunState.Cancelled, Quality.Feasible), (run.State, run.Result.Quality));
    }

    [Fact]
    public async Task Control_codes_in_a_task_id_do_not_reach_the_terminal()
    {
        using var lines = new LinesProgram();
        var design = new Design { CycleTime = 1, Tasks = { SampleDesigns.Task("a\e[2Jb", 1) } };

        var output = (await lines.RunAsync("solve", lines.Write("a.json", design), "--no-record")).Ok;

        Assert.Contains("a [2Jb", output);
    }
}
