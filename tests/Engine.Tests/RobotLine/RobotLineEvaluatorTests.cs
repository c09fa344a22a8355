using static EventSourcedLines.Engine.Tests.RobotLine.Rules.Written;

namespace EventSourcedLines.Engine.Tests.RobotLine;

public sealed class RobotLineEvaluatorTests
{
    [Fact]
    public void A_valid_layout_gets_its_figures_and_equipment()
    {
        var evaluation = LineModels.Evaluate(FourTasks(), LayoutOf("a b", "c", "d"));

        Assert.Empty(evaluation.Violations);
        Assert.Equal(
            [
                ("stations", 3),
                ("cycle_time", 10),
                ("longest_load", 9),
                ("total_time", 20),
                ("idle_time", 10),
                ("efficiency", 200.0 / 3),
                ("smoothness", 5),
                ("robots", 3),
            ],
            evaluation.Figures.Select(figure => (figure.Name, figure.Value))
        );
        Assert.Equal([(9, 1), (6, 4), (5, 5)], evaluation.Stations.Select(one => (one.Load, one.IdleTime)));
        Assert.Equal([4, 5], evaluation.Stations[0].Robots[0].TaskTimes);
        Assert.Equal([1, 2, 3], evaluation.Equipment.Where(one => one.Item == "robot").Select(one => one.Station));
    }

    [Theory]
    [InlineData("unknown_task", 2, "x", "a b", "c x", "d")]
    [InlineData("missing_task", 0, "d", "a b", "c")]
    [InlineData("repeated_task", 2, "a", "a b", "c a", "d")]
    [InlineData("precedence", 1, "a b", "b", "a c", "d")]
    [InlineData("precedence", 1, "a b", "b a", "c", "d")]
    [InlineData("cycle_time", 2, "", "a b", "c d")]
    [InlineData("max_stations", 0, "", "a", "b", "c", "d")]
    [InlineData("robots_per_station", 2, "", "a b", "c|d")]
    public void Each_broken_rule_is_named_with_its_station_and_tasks(
        string rule,
        int station,
        string tasks,
        params string[] stations
    )
    {
        var violation = Assert.Single(LineModels.Evaluate(FourTasks(), LayoutOf(stations)).Violations);

        Assert.Equal((rule, station, tasks), (violation.Rule, violation.Station, string.Join(' ', violation.Tasks)));
    }

    [Fact]
    public void A_design_with_no_pace_runs_at_its_longest_load()
    {
        var design = FourTasks();
        design.ClearPace();

        var evaluation = LineModels.Evaluate(design, LayoutOf("a b", "c d"));

        Assert.Empty(evaluation.Violations);
        Assert.Equal(11, evaluation.Figures.Single(figure => figure.Name == "cycle_time").Value);
    }

    [Fact]
    public void An_empty_layout_misses_every_task_and_has_finite_figures()
    {
        var evaluation = LineModels.Evaluate(FourTasks(), new Layout());

        Assert.Equal(4, evaluation.Violations.Count(violation => violation.Rule == "missing_task"));
        Assert.All(evaluation.Figures, figure => Assert.True(double.IsFinite(figure.Value)));
    }

    private static Design FourTasks() =>
        Design.Parser.ParseJson(
            """
            {"cycleTime": 10, "maxStations": 3, "tasks": [
              {"id": "a", "time": 4}, {"id": "b", "time": 5, "predecessors": ["a"]},
              {"id": "c", "time": 6}, {"id": "d", "time": 5}]}
            """
        );
}
