using EventSourcedLines.Formats.Charts;

namespace EventSourcedLines.Formats.Tests.Charts;

public sealed class StudyChartTests
{
    private static readonly SolveOptions Sweep = new()
    {
        Objective = Objective.Stations,
        Study = new() { Sweep = new() },
    };

    [Fact]
    public void The_best_value_and_the_bound_of_the_latest_attempt_meet_at_a_proof()
    {
        var run = Read<Run>(
            """
            options: {objective: stations}
            progress:
              - {solve_seconds: 9, objective: 20}
              - {solve_seconds: 1, objective: 12, bound: 9}
              - {solve_seconds: 2, objective: 10, bound: 10}
            """
        );
        var chart = ProgressChart.Draw(run);
        var (best, bound) = (chart.All("series").Single().Corners(), chart.All("bound").Single().Corners());
        Assert.Equal(2, chart.All("point").Count);
        Assert.True(best[0].Y < bound[0].Y);
        Assert.Equal(best[^1], bound[^1]);
        Assert.Null(ProgressChart.Draw(new Run()));
    }

    [Fact]
    public void A_sweep_tells_proved_from_unproved_points_and_from_those_with_no_layout()
    {
        var study = Read<StudyResult>(
            """
            axes: [cycle_time]
            points:
              - {coordinates: [5], quality: infeasible}
              - {coordinates: [10], quality: feasible, objective: 3}
              - {coordinates: [15], quality: optimal, objective: 3}
            """
        );
        var chart = StudyCharts.Draw(Sweep, study);
        Assert.Equal((2, 1), (chart.All("point").Count, chart.All("open").Count));
        Assert.Contains("×", chart.Texts());
        Assert.Contains("Cycle time (s)", chart.Texts());
    }

    [Fact]
    public void A_sweep_of_two_parameters_is_a_grid_whose_highest_value_is_darkest()
    {
        var study = Read<StudyResult>(
            """
            axes: [cycle_time, robot_line.handling_time]
            points:
              - {coordinates: [10, 0], quality: optimal, objective: 7}
              - {coordinates: [10, 1], quality: feasible, objective: 9}
            """
        );
        var chart = StudyCharts.Draw(Sweep, study);
        Assert.EndsWith("9 stations", chart.All("shade4").Single().Value);
        Assert.Contains("9*", chart.Texts());
    }

    [Fact]
    public void A_front_has_a_panel_for_each_pair_of_objectives_and_none_for_weights()
    {
        var study = Read<StudyResult>(
            """
            axes: [cost, area, reserve, cost_weight, area_weight, reserve_weight]
            points:
              - {coordinates: [9000000, 70, 1, 1, 0, 0], objective: 1}
              - {coordinates: [9500000, 68, 2, 0, 1, 0], objective: 1}
            """
        );
        var chart = StudyCharts.Draw(new() { Study = new() { WeightGrid = new() } }, study);
        Assert.Equal(6, chart.All("point").Count);
        Assert.Equal(2, chart.Texts().Count(text => text == "Area (m²)"));
    }

    [Fact]
    public void The_distribution_of_z_counts_every_replication()
    {
        var study = Read<StudyResult>(
            "simulation: {limits: [{risk_limit: 0.05, z: [8.2, 8.2, 8.2, 8.9], p5: 8.2, p95: 8.9}]}"
        );
        var bars = StudyCharts.Draw(new(), study).All("work");
        Assert.Equal(["3 replications", "1 replication"], bars.Select(bar => bar.Value));
        Assert.Equal(3 * bars[1].Of("height"), bars[0].Of("height"), 0.5);
    }

    [Fact]
    public void The_k_distances_above_eps_are_marked()
    {
        var chart = KDistanceChart.Draw(
            Read<PreparationReport>("{k_distances: [7, 2, 1, 1, 0.5], used: {outliers: {eps: 1.5}}, suggested_eps: 2}")
        );
        Assert.Equal(2, chart.All("tail").Count);
        Assert.All(chart.All("tail"), dot => Assert.True(dot.Of("cy") < chart.All("limit").Single().Of("y1")));
    }

    [Theory]
    [InlineData(9752600, "money", "9,752,600 money units")]
    [InlineData(0.30000000000000004, "s", "0.3 s")]
    [InlineData(-0.0, "s", "0 s")]
    [InlineData(1.1483747, "%", "1.15 %")]
    [InlineData(68.7, "m2", "68.7 m²")]
    public void A_figure_is_rounded_and_has_its_unit(double value, string unit, string text) =>
        Assert.Equal(text, Amounts.Of(value, unit));

    private static T Read<T>(string yaml)
        where T : Google.Protobuf.IMessage<T>, new() => MessageFile.Read<T>(Files.Of(yaml));
}
