using EventSourcedLines.Engine.Solving;
using EventSourcedLines.Engine.Studies;
using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Engine.Tests.CellLine;

public sealed class CellLineSolverTests
{
    [Theory]
    [InlineData("Task check cannot be split and fits no station: at best it takes 41 s", "tasks[check].time=39")]
    [InlineData("Task seam fits no station even in shares of 15%", "tasks[seam].time=600")]
    [InlineData("Nobody may lift part tube (12 kg)", "cell_line.handling_robot=null")]
    [InlineData("Nobody may lift part tube", "cell_line.parts[tube].robot_loading_time=null")]
    [InlineData("Nobody may lift the finished product of 16 kg", "cell_line.handling_robot.weight_limit=15")]
    [InlineData(
        "Task tack fits no station together with the loading of part tube",
        "cell_line.parts[tube].robot_loading_time=36"
    )]
    [InlineData("at least 2 stations", "max_stations=1")]
    public void A_design_without_a_layout_is_explained_by_name(string reason, string setting)
    {
        foreach (var objective in new[] { Objective.Cost, Objective.Reserve, Objective.Weighted })
        {
            var result = LineSolver.Solve(CellDesigns.Bracket(setting), new SolveOptions { Objective = objective });

            Assert.Equal(Quality.Infeasible, result.Quality);
            Assert.Contains(reason, result.Explanation);
        }
    }

    [Fact]
    public void A_task_longer_than_the_cycle_is_split_or_given_a_doubled_station()
    {
        string[] settings = ["tasks[seam].time=130", "cell_line.overlap_time=9", "cell_line.turntable=null"];

        var split = LineSolver.Solve(CellDesigns.Bracket(settings)).Layout;
        var doubled = LineSolver
            .Solve(
                CellDesigns.Bracket([.. settings, "cell_line.allow_doubling=true"]),
                new() { Objective = Objective.Stations }
            )
            .Layout;

        Assert.Equal(
            3,
            split.Stations.Count(station => station.Robots[0].Tasks.Any(work => work is { Task: "seam", Share: > 0 }))
        );
        Assert.Equal([true, false], doubled.Stations.Select(station => station.Doubled));
    }

    [Fact]
    public void No_equipment_is_bought_that_does_nothing_even_if_it_is_free()
    {
        var design = CellDesigns.Bracket(
            "cell_line.turntable={}",
            "cell_line.second_robot={}",
            "tasks[seam].time=9",
            "tasks[check].time=36"
        );

        var layout = LineSolver.Solve(design, new SolveOptions { Objective = Objective.Stations }).Layout;

        Assert.DoesNotContain(layout.Stations, station => station.Turntable || station.SecondRobot);
    }

    [Fact]
    public void Limits_hold_even_against_a_better_starting_layout()
    {
        var design = CellDesigns.Bracket();
        var cheapest = LineSolver.Solve(design);

        var result = LineSolver.Solve(
            design,
            new SolveOptions
            {
                StartingLayout = cheapest.Layout,
                Limits = new() { Reserve = 8 },
            }
        );
        var beyond = LineSolver.Solve(design, new SolveOptions { Limits = new() { Reserve = 8.01 } });

        Assert.Equal((Quality.Optimal, 8), (result.Quality, result.Evaluation.ValueOf(Objective.Reserve)));
        Assert.True(result.Objective > cheapest.Objective);
        Assert.Equal(Quality.Infeasible, beyond.Quality);
        Assert.Contains("Task check", beyond.Explanation);
    }

    [Fact]
    public void A_term_whose_optimum_is_zero_is_divided_by_one()
    {
        var design = CellDesigns.Bracket(
            "cell_line.station.area=0",
            "cell_line.worker.area=0",
            "cell_line.handling_robot.area=0"
        );

        var result = LineSolver.Solve(
            design,
            new SolveOptions
            {
                Objective = Objective.Weighted,
                Weights = new() { Area = 0.01, Stations = 1 },
            }
        );

        var area = result.Terms.Single(term => term.Objective == Objective.Area);
        Assert.Equal((0, 1.5, 150), (area.Normaliser, area.Value, area.Distance));
        Assert.Equal(1.015, result.Objective, 1e-12);
    }

    [Fact]
    public void A_front_has_points_that_no_weighting_reaches()
    {
        Objective[] objectives = [Objective.Cost, Objective.Reserve];
        var design = CellDesigns.Bracket("tasks[check].time=15");

        var front = StudyRunner
            .Run(design, new SolveOptions { Study = new() { Front = new() { Objectives = { objectives } } } })
            .Result;

        var points = front.Points.Select(point => (Cost: point.Coordinates[0], Reserve: point.Coordinates[1])).ToList();
        Assert.True(front.Proved);
        Assert.Equal(points.Order(), points);
        Assert.Contains(points.Zip(points.Skip(1), points.Skip(2)), three =>
            three.Second.Reserve
            < double.Lerp(
                three.First.Reserve,
                three.Third.Reserve,
                (three.Second.Cost - three.First.Cost) / (three.Third.Cost - three.First.Cost)
            )
        );
    }

    [Fact]
    public void A_study_that_runs_out_of_work_claims_no_proof()
    {
        Study[] studies = [new() { Front = new() }, new() { WeightGrid = new() { Steps = 2 } }];
        foreach (var study in studies)
        {
            var result = StudyRunner
                .Run(
                    LongLine(),
                    new SolveOptions
                    {
                        Study = study,
                        WorkLimit = 1500,
                        Threads = 1,
                    }
                )
                .Result;

            Assert.False(result.Proved);
            Assert.NotEmpty(result.Points);
            Assert.All(result.Points, point => Assert.Equal(Quality.Feasible, point.Quality));
        }
    }

    [Theory]
    [InlineData(Objective.Cost)]
    [InlineData(Objective.Weighted)]
    public void A_long_line_gets_the_same_layout_and_a_bound_from_the_same_seed_and_work(Objective objective)
    {
        var design = LongLine();
        var options = new SolveOptions
        {
            Objective = objective,
            WorkLimit = 40_000,
            Seed = 5,
            Threads = 1,
        };
        var progress = new List<SolveResult>();

        var (first, second) = (LineSolver.Solve(design, options, progress.Add), LineSolver.Solve(design, options));

        Assert.Equal(first.Layout, second.Layout);
        Assert.Equal(Quality.Feasible, first.Quality);
        Assert.All(first.Terms, term => Assert.True(term.Distance >= 0));
        Assert.InRange(first.Bound, 0.5 * first.Objective, first.Objective);
        Assert.All(progress.Where(step => step.HasObjective), step =>
            Assert.Equal(
                step.Objective,
                LineModels
                    .Of(design)
                    .ValueOf(design, WeightedObjective.AsSolved(options, step), step.Layout, step.Evaluation)
            )
        );
    }

    [Fact]
    public void Options_that_cannot_apply_are_refused()
    {
        var plain = new Design
        {
            CycleTime = 5,
            Tasks =
            {
                new LineTask { Id = "a", Time = 1 },
            },
        };
        (Design Design, SolveOptions Options, string Cause)[] cases =
        [
            (CellDesigns.Bracket("cycle_time=null"), new(), "has no cycle time"),
            (CellDesigns.Bracket(), new() { Method = "mip" }, "max_stations"),
            (CellDesigns.Bracket(), new() { Weights = new() { Cost = 1 } }, "Only the weighted objective"),
            (CellDesigns.Bracket(), new() { Limits = new() { Cost = double.NaN } }, "options.limits.cost"),
            (CellDesigns.Bracket(), new() { TieBreaks = { Objective.Makespan } }, "\"makespan\" is not one of"),
            (
                CellDesigns.Bracket(),
                new() { Study = new() { Front = new() { Objectives = { Objective.Cost } } } },
                "at least two objectives"
            ),
            (
                CellDesigns.Bracket(),
                new() { Study = new() { WeightGrid = new() { Steps = int.MaxValue } } },
                "the limit is 1001"
            ),
            (plain, new() { Study = new() { Front = new() } }, "no objectives to trade"),
            (plain, new() { Limits = new() { Stations = 3 } }, "does not weigh objectives"),
        ];

        Assert.All(cases, one =>
            Assert.Contains(
                one.Cause,
                Assert.Throws<BadInputException>(() => LineSolver.Solve(one.Design, one.Options)).Message
            )
        );
    }

    /// <summary>Three twist beams, each a little slower than the one before.</summary>
    private static Design LongLine()
    {
        var design = CellDesigns.TwistBeam("max_stations=null");
        design.Tasks.Add(
            (
                from copy in Enumerable.Range(1, 2)
                from task in design.Tasks
                select new LineTask
                {
                    Id = $"{task.Id}/{copy}",
                    ProcessType = task.ProcessType,
                    Time = task.Time + copy,
                    Critical = task.Critical,
                    Predecessors = { task.Predecessors.Select(id => $"{id}/{copy}") },
                }
            ).ToList()
        );
        return design;
    }
}
