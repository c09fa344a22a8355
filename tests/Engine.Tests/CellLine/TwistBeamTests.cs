using EventSourcedLines.Engine.Comparing;
using EventSourcedLines.Engine.Solving;
using EventSourcedLines.Engine.Studies;

namespace EventSourcedLines.Engine.Tests.CellLine;

/// <summary>The example's optima are known from plain CP-SAT models that share nothing with the search.</summary>
public sealed class TwistBeamTests
{
    [Theory]
    [InlineData(Objective.Stations, 6)]
    [InlineData(Objective.Cost, 9_752_600)]
    [InlineData(Objective.Area, 68.7)]
    [InlineData(Objective.Deviation, 10)]
    [InlineData(Objective.Reserve, 48)]
    [InlineData(Objective.Cost, 9_752_600, "cell_line.precedence_rule=shared")]
    public void Each_objective_is_proved_at_its_known_optimum(
        Objective objective,
        double optimum,
        params string[] settings
    )
    {
        var result = LineSolver.Solve(CellDesigns.TwistBeam(settings), Options(objective));

        Assert.Equal((Quality.Optimal, optimum), (result.Quality, result.Objective));
    }

    [Fact]
    public void The_weighted_optimum_is_proved_with_its_normalisers_and_its_distance_from_each()
    {
        var (design, options) = (CellDesigns.TwistBeam(), Options(Objective.Weighted));

        var result = LineSolver.Solve(design, options);

        Assert.Equal(Quality.Optimal, result.Quality);
        Assert.Equal(0.86166, result.Objective, 1e-5);
        Assert.Equal(
            [
                (Objective.Cost, 9_752_600, 9_917_400, 1.69, true),
                (Objective.Area, 68.7, 69.9, 1.75, true),
                (Objective.Deviation, 10, 10, 0, true),
                (Objective.Reserve, 48, 0.35, 99.27, true),
            ],
            result.Terms.Select(term =>
                (term.Objective, term.Normaliser, term.Value, Math.Round(term.Distance, 2), term.Proved)
            )
        );
        Assert.Equal(
            result.Objective,
            LineModels
                .Of(design)
                .ValueOf(design, WeightedObjective.AsSolved(options, result), result.Layout, result.Evaluation)
        );
    }

    [Fact]
    public void The_manual_plan_is_valid_and_compares_with_the_optimum()
    {
        var design = CellDesigns.TwistBeam();
        var best = LineSolver.Solve(design, Options(Objective.Cost));

        var comparison = LineComparer.Compare(new(design, CellDesigns.ManualPlan()), new(design, best.Layout));

        var figures = comparison.Figures.ToDictionary(
            figure => figure.Name,
            figure => (figure.OldValue, figure.NewValue)
        );
        Assert.Equal(
            ((0, 0), (7, 6), (12_406_200, 9_752_600)),
            (figures["violations"], figures["stations"], figures["cost"])
        );
    }

    [Fact]
    public void The_weight_grid_has_66_points_and_solves_no_weighting_twice()
    {
        var options = Options(Objective.Unspecified);
        options.Study = new Study { WeightGrid = new() };

        var (result, trials) = StudyRunner.Run(CellDesigns.TwistBeam(), options);

        Assert.Equal(["cost", "area", "deviation", "cost_weight", "area_weight", "deviation_weight"], result.Axes);
        Assert.Equal(
            (true, 66),
            (result.Proved, result.Points.Select(point => $"{point.Coordinates}").Distinct().Count())
        );
        Assert.Equal([9_752_600, 9_917_400], result.Points.Select(point => point.Coordinates[0]).Distinct().Order());
        Assert.InRange(trials.Count, 4, 33);
        Assert.Distinct(trials.Select(trial => (trial.Trial.Options.Objective, $"{trial.Trial.Options.Weights}")));
        Assert.All(result.Points, point =>
            Assert.Equal(point.Coordinates[0], trials[point.Trial - 1].Result.Evaluation.ValueOf(Objective.Cost))
        );
    }

    // A worker costs 3,296 hours at the rate, which passes the robot's 182,200 at 55.28.
    [Theory]
    [InlineData(Objective.Cost)]
    [InlineData(Objective.Weighted)]
    public void A_sweep_of_the_labour_rate_changes_the_layout_where_a_worker_costs_more_than_a_robot(
        Objective objective
    )
    {
        var design = CellDesigns.TwistBeam();
        design.CellLine.Weights = new ObjectiveValues { Cost = 0.9, Deviation = 0.1 };
        var options = Options(objective);
        options.Study = new Study
        {
            Sweep = new()
            {
                Axes =
                {
                    new SweepAxis { Path = "cell_line.worker.hourly_rate", Values = { 40, 55, 56, 70 } },
                },
            },
        };

        var result = StudyRunner.Run(design, options).Result;

        Assert.Equal([(1, 2), (3, 4)], result.Intervals.Select(interval => (interval.FirstPoint, interval.LastPoint)));
    }

    private static SolveOptions Options(Objective objective) =>
        new()
        {
            Objective = objective,
            Threads = 1,
            WorkLimit = 300_000,
        };
}
