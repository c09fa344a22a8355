using EventSourcedLines.Engine.RobotLine.Uncertain;
using EventSourcedLines.Engine.Solving;
using EventSourcedLines.Engine.Statistics;
using EventSourcedLines.Engine.Studies;
using EventSourcedLines.Engine.Studies.Simulations;
using EventSourcedLines.Engine.Tests.RobotLine.Uncertain;
using EventSourcedLines.Engine.Validation;
using Google.Protobuf;

namespace EventSourcedLines.Engine.Tests.Studies;

public class SimulationTests
{
    private static readonly TimeSet Joints = SyntheticWelds.Joints(20, 20, seed: 1);

    [Fact]
    public void The_result_does_not_depend_on_the_number_of_threads()
    {
        var study = LineSolver.Solve(Welds(), Options(threads: 1)).Study;

        Assert.Equal(study, LineSolver.Solve(Welds(), Options(threads: 3)).Study);
        Assert.All(study.Simulation.Limits, limit => Assert.Equal(12, limit.Z.Count));
        Assert.True(study.Simulation.Limits[0].P50 > study.Simulation.Limits[1].P50);
        Assert.True(study.Simulation.Limits[0].P5 < study.Simulation.Limits[0].P95);
    }

    [Fact]
    public void A_point_is_valid_in_the_design_that_its_settings_make_and_has_the_selected_z()
    {
        var design = Welds();
        design.Tasks[0].Id = @"odd]\id";
        design.RobotLine.Apart.Add(new TaskGroup { Tasks = { "2", "3" } });
        var options = Options();
        options.Study.Simulation.MinReplications = options.Study.Simulation.MaxReplications = 4;
        var study = LineSolver.Solve(design, options).Study;

        foreach (var (point, limit) in study.Points.Zip(study.Simulation.Limits))
        {
            var adopted = StudyPlans.DesignFor(design, point.Settings);
            var evaluation = LineModels.Evaluate(adopted, point.Layout);
            Assert.Equal(limit.RiskLimit, adopted.RobotLine.Risk.Limit);
            Assert.Empty(evaluation.Violations);
            Assert.Equal(limit.Z[limit.SelectedReplication - 1], evaluation.Figure("z"));
        }
    }

    [Fact]
    public void Replications_are_added_until_the_percentiles_hold_still_and_the_ninetieth_is_selected()
    {
        var settings = new Simulation();
        SimulationSettings.FillDefaults(settings);
        var series = new LimitSeries(0.05, settings);
        // z climbs for 105 replications. The median values that follow then move the percentiles only slightly.
        for (var number = 0; !series.IsOver; number++)
            series.Add(new Replication(number, 1 + (number < 105 ? number : 50) / 500.0, ByteString.Empty));

        Assert.Equal((120, true), (series.Count, series.IsStable));
        Assert.Equal(92, series.Selected!.Number);
    }

    [Fact]
    public void A_cancelled_study_selects_from_the_replications_that_it_has()
    {
        using var cancellation = new CancellationTokenSource();
        var options = Options();
        options.Study.Simulation.MinReplications = options.Study.Simulation.MaxReplications = 500;
        var seen = new List<int>();
        var result = LineSolver.Solve(
            Welds(),
            options,
            progress =>
            {
                seen.Add(progress.Study.Simulation.Limits[0].Replications);
                cancellation.Cancel();
            },
            cancellation.Token
        );

        Assert.Equal([10], seen);
        Assert.NotNull(result.Study.Points[1].Layout);
        Assert.Contains(result.Study.Notes, note => note.Contains("stopped after 10 replications"));
    }

    [Fact]
    public void Against_skewed_true_times_the_normal_assumption_underestimates_every_full_station()
    {
        var (design, options) = (Welds(), Options());
        options.Study.Simulation.ActualTimes = SyntheticWelds.ActualTimes(design, 200, seed: 2);
        var limits = LineSolver.Solve(design, options).Study.Simulation.Limits;

        Assert.All(limits[1].NormalScore.CycleTimeErrors.SkipLast(1), error => Assert.True(error < 0));
        Assert.True(
            limits[1].StudyScore.CycleTimeErrors.Sum(Math.Abs) < limits[1].NormalScore.CycleTimeErrors.Sum(Math.Abs)
        );
        Assert.All(limits[1].StudyScore.LimitViolations, violation => Assert.InRange(violation, -0.2, 0.8));
        Assert.False(limits[0].StudyScore.HasCapacitySavings);
        Assert.Equal(
            limits[1].StudyScore.LineUtilisation - limits[0].StudyScore.LineUtilisation,
            limits[1].StudyScore.CapacitySavings,
            1e-6
        );
    }

    [Theory]
    [InlineData("""{"riskLimits":[0.1,0.05]}""", "risk_limits")]
    [InlineData("""{"riskLimits":[5]}""", "risk_limits[#1]")]
    [InlineData("""{"minReplications":50,"maxReplications":20}""", "max_replications")]
    [InlineData("""{"selectedPercentile":"NaN"}""", "selected_percentile")]
    [InlineData("""{"actualTimes":{"series":[{"id":"1","samples":[1,2]}]}}""", "actual_times")]
    public void Bad_settings_are_refused_at_their_field(string json, string field)
    {
        var options = new SolveOptions { Study = new Study { Simulation = Simulation.Parser.ParseJson(json) } };

        Assert.Equal(
            $"options.study.simulation.{field}",
            Assert.Throws<BadInputException>(() => LineSolver.Solve(Welds(), options)).Faults[0].Field
        );
    }

    [Fact]
    public void A_study_needs_joints_and_tasks_to_draw_them_for()
    {
        var withoutJoints = Welds();
        withoutJoints.MeasuredTimes = null;

        Assert.Equal(
            "time_set",
            Assert.Throws<BadInputException>(() => LineSolver.Solve(withoutJoints, Options())).Faults[0].Field
        );
        Assert.Equal(
            "tasks",
            Assert
                .Throws<BadInputException>(() => LineSolver.Solve(RiskyLines.Line(5, null, (1, null)), Options()))
                .Faults[0]
                .Field
        );
    }

    private static Design Welds()
    {
        var standard = new TimeDistribution { Standard = new StandardTime { Range = 0.3 } };
        var design = RiskyLines.Line(
            12,
            null,
            Enumerable.Range(0, 20).Select(index => (2 + index % 7 / 5.0, (TimeDistribution?)standard.Clone()))
        );
        design.RobotLine.RobotsPerStation = 2;
        return MeasuredTimes.Resolve(MeasuredTimes.Use(design, Joints), Joints);
    }

    private static SolveOptions Options(int threads = 1) =>
        new()
        {
            Threads = threads,
            Study = new Study
            {
                Simulation = new Simulation
                {
                    RiskLimits = { 0, 0.2 },
                    MinReplications = 12,
                    MaxReplications = 12,
                },
            },
        };
}
