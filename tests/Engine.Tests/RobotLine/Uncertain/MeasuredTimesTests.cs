using EventSourcedLines.Engine.RobotLine.Uncertain;
using EventSourcedLines.Engine.Validation;
using static EventSourcedLines.Engine.Tests.RobotLine.Uncertain.RiskyLines;

namespace EventSourcedLines.Engine.Tests.RobotLine.Uncertain;

public class MeasuredTimesTests
{
    private static readonly Design TwoTasks = Line(10, 0.3, (4, null), (5, null));

    [Fact]
    public void A_linked_design_is_valid_but_cannot_be_judged_or_solved_until_it_is_resolved()
    {
        var set = Set(("1", [4, 4, 4, 6]));
        var linked = MeasuredTimes.Use(TwoTasks, set);

        Assert.Empty(DesignValidator.Validate(linked));
        Assert.Equal("missing_measurements", Assert.Single(OnOneRobot(linked).Violations).Rule);
        Assert.Equal(
            "tasks[1].distribution.measured",
            Assert.Throws<BadInputException>(() => Solve(linked)).Faults[0].Field
        );
        Assert.Equal(0.25, Solve(MeasuredTimes.Resolve(linked, set)).Evaluation.Risk.Overrun);
    }

    [Fact]
    public void A_series_that_may_be_a_misspelt_task_is_refused_and_one_that_cannot_be_is_noted()
    {
        var refusal = Assert.Throws<BadInputException>(() =>
            MeasuredTimes.Use(TwoTasks, Set(("1", [4, 5]), ("02", [5, 6])))
        );
        Assert.Contains("name 02, which the design has no task for, and there are none for task 2", refusal.Message);

        var (set, notes) = (Set(("1", [4, 5]), ("2", [5, 6]), ("other", [1, 2])), new List<string>());
        var resolved = MeasuredTimes.Resolve(MeasuredTimes.Use(TwoTasks, set, notes), set);
        Assert.Contains("Not used, since they name no task: series other.", notes);
        Assert.Equal(["1", "2"], resolved.MeasuredTimes.Series.Select(series => series.Id));
    }

    [Fact]
    public void One_measurement_is_too_few() =>
        Assert.Contains(
            "only one measurement",
            Assert.Throws<BadInputException>(() => MeasuredTimes.Use(TwoTasks, Set(("1", [4])))).Message
        );

    [Fact]
    public void A_set_is_checked_for_ids_and_times()
    {
        var faults = MeasuredTimes.Validate(Set(("a", [1, double.NaN, -1]), ("a", []), (" ", [1])));

        Assert.Equal(
            ["series[0].samples[1]", "series[0].samples[2]", "series[1].id", "series[1].samples", "series[2].id"],
            faults.Select(fault => fault.Field).Order(StringComparer.Ordinal)
        );
    }

    [Fact]
    public void New_measurements_show_that_a_layout_no_longer_meets_its_limit()
    {
        var layout = InOrder(TwoTasks, 2);

        Assert.Empty(MeasuredTimes.Check(TwoTasks, layout, Set(("1", [4, 4, 5, 6]))).Violations);
        var drifted = MeasuredTimes.Check(TwoTasks, layout, Set(("1", [4, 5, 6, 6])));
        Assert.Equal(
            ("risk_limit", 0.5, 1),
            (Assert.Single(drifted.Violations).Rule, drifted.Risk.Overrun, drifted.Figure("measured_tasks"))
        );
    }

    [Fact]
    public void A_check_does_not_scale_measurements_to_the_robot_types_planned_time()
    {
        var design = Line(5, 0.3, (4, null));
        design.RobotLine.RobotTypes.Add(new RobotType { Id = "R1" });
        design.Tasks[0].ClearTime();
        design.Tasks[0].Times["R1"] = 4;
        var layout = InOrder(design, 1);
        layout.Stations[0].Robots[0].Type = "R1";

        Assert.Equal(0.5, MeasuredTimes.Check(design, layout, Set(("1", [5, 6]))).Risk.Overrun);
    }

    private static TimeSet Set(params (string Id, double[] Samples)[] series) =>
        new() { Series = { series.Select(one => new TimeSeries { Id = one.Id, Samples = { one.Samples } }) } };
}
