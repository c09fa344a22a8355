using EventSourcedLines.Engine.Fields;
using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Server.Pages.Runs;

/// <summary>Starting, cancelling and adopting a run.</summary>
internal static class RunForms
{
    public static async Task<string?> StartAsync(Visit visit)
    {
        var options = new SolveOptions { Study = StudyOf(visit) };
        foreach (
            var setting in visit.Settings(
                "objective",
                "method",
                "time_limit",
                "seed",
                "threads",
                "work_limit",
                "even_loads"
            )
        )
            Settings.Apply(options, setting);
        var request = new StartRunRequest { Name = visit.DesignName, Options = options };
        return Links.Run((await visit.Runs.StartRunAsync(visit.Stamp(request))).Run);
    }

    public static async Task<string?> CancelAsync(Visit visit)
    {
        var receipt = await visit.Runs.CancelRunAsync(visit.Stamp(new CancelRunRequest { Id = visit.Route("run") }));
        return Links.Run(receipt.Run);
    }

    public static async Task<string?> AdoptAsync(Visit visit)
    {
        var run = await visit.Runs.GetRunAsync(new() { Id = visit.Route("run") });
        var request = new AdoptLayoutRequest
        {
            Name = run.DesignName,
            Run = run.Id,
            Point = visit.Whole("point"),
        };
        return Links.After(await visit.Designs.AdoptLayoutAsync(visit.Stamp(request)));
    }

    private static Study? StudyOf(Visit visit) =>
        visit.Text("study") switch
        {
            "" => null,
            "sweep" => new() { Sweep = new() { Axes = { AxesOf(visit) } } },
            "front" => new() { Front = new() },
            "weight_grid" => new() { WeightGrid = new() },
            "simulation" => new() { Simulation = new() },
            var other => throw new BadInputException("study", $"There is no kind of study \"{other}\"."),
        };

    private static IEnumerable<SweepAxis> AxesOf(Visit visit)
    {
        foreach (var path in visit.Settings("path", "second_path"))
        {
            var axis = new SweepAxis { Path = path.Value };
            Settings.Apply(axis, new Setting { Path = "values", Value = visit.Text($"{path.Path}_values") });
            yield return axis;
        }
    }
}
