using EventSourcedLines.Engine.Comparing;
using EventSourcedLines.Engine.Solving;
using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Engine.Tests.CellLine;

public sealed class CellLineEvaluatorTests
{
    [Fact]
    public void A_station_without_a_turntable_loads_works_overlaps_and_passes_on_in_a_row()
    {
        var station = LineModels.Evaluate(CellDesigns.Bracket(), BracketLayout()).Stations[0];

        Assert.Equal(
            [
                (CellActivity.Loading, "plate", 0, 3),
                (CellActivity.Positioning, "seam", 3, 1),
                (CellActivity.Work, "seam", 4, 30),
                (CellActivity.Overlap, "seam", 34, 3),
                (CellActivity.Transfer, "", 37, 2),
            ],
            Steps(station)
        );
        Assert.Equal(
            (39, 1, 5, 34),
            (station.Load, station.IdleTime, station.CellLine.HandlingTime, station.CellLine.ProcessingTime)
        );
    }

    [Fact]
    public void A_turntable_handles_beside_the_work_and_a_second_robot_halves_only_the_work()
    {
        var station = LineModels.Evaluate(CellDesigns.Bracket(), BracketLayout()).Stations[1];

        Assert.Equal(
            [
                (CellActivity.Transfer, "", 0, 2),
                (CellActivity.Loading, "tube", 2, 5),
                (CellActivity.Positioning, "seam", 0, 1),
                (CellActivity.Work, "seam", 1, 10),
                (CellActivity.Positioning, "tack", 11, 1),
                (CellActivity.Work, "tack", 12, 3.5),
                (CellActivity.Turn, "", 15.5, 4),
            ],
            Steps(station)
        );
        Assert.Equal(
            (2, "tube", 12, 16),
            (
                station.CellLine.Robots,
                station.CellLine.Parts.Single(),
                station.CellLine.HeaviestPart,
                station.CellLine.ProductWeight
            )
        );
    }

    [Fact]
    public void The_objectives_are_sums_over_the_equipment_with_a_workers_price_from_the_rate_and_the_hours()
    {
        var evaluation = LineModels.Evaluate(CellDesigns.Bracket(), BracketLayout());

        Assert.Empty(evaluation.Violations);
        Assert.Equal([300 + 20 + 25 + 2 * 16 + 3 * 18, 35, 4, 3, 1], SingleObjectives.All.Select(evaluation.ValueOf));
        Assert.Equal(evaluation.ValueOf(Objective.Cost), evaluation.Equipment.Sum(line => line.Count * line.UnitPrice));
        Assert.Equal((0, 32), (evaluation.Stations[2].CellLine.Robots, evaluation.Stations[2].Load));
    }

    [Fact]
    public void A_doubled_station_has_two_cycles_and_pays_for_everything_twice()
    {
        var layout = BracketLayout();
        layout.Stations[0].Doubled = true;

        var evaluation = LineModels.Evaluate(CellDesigns.Bracket("cell_line.allow_doubling=true"), layout);

        Assert.Equal(
            (41, 431 + 132, 8),
            (evaluation.Stations[0].IdleTime, evaluation.ValueOf(Objective.Cost), evaluation.ValueOf(Objective.Reserve))
        );
        Assert.Equal("allow_doubling", LineModels.Evaluate(CellDesigns.Bracket(), layout).Violations.Single().Rule);
    }

    // Each station is its robots, T for a turntable, and who loads and who passes on.
    [Theory]
    [InlineData("1-ww 1--w 2Tww 2-wr 1-wr 2-wr 1--r", 11_189_200)]
    [InlineData("1-ww 1--w 2Twr 1-wr 2-wr 2Twr 1--r", 11_456_600)]
    [InlineData("2Twr 1T-w 2Tww 2Twr 2Twr 2Twr 1--r", 12_821_000)]
    public void The_examples_prices_give_the_costs_of_the_papers_three_lines(string equipment, double cost)
    {
        var layout = CellDesigns.LayoutOf("trim-L | trim-L | trim-L | trim-L | trim-L | trim-L | test");
        foreach (var (station, kit) in layout.Stations.Zip(equipment.Split(' ')))
        {
            (station.SecondRobot, station.Turntable) = (kit[0] == '2', kit[1] == 'T');
            (station.Loading, station.Transfer) = ((Handler)"-wr".IndexOf(kit[2]), (Handler)"-wr".IndexOf(kit[3]));
        }

        Assert.Equal(cost, LineModels.Evaluate(CellDesigns.TwistBeam(), layout).ValueOf(Objective.Cost));
    }

    [Fact]
    public void The_fourth_station_of_the_papers_manual_plan_is_flagged()
    {
        var layout = CellDesigns.LayoutOf("seam");
        (layout.Stations[0].SecondRobot, layout.Stations[0].Turntable) = (true, true);

        var evaluation = LineModels.Evaluate(CellDesigns.Bracket("cycle_time=80", "tasks[seam].time=160.06"), layout);

        Assert.Contains(
            "Station 1 takes 85.03 s, over the cycle time of 80 s.",
            evaluation.Violations.Select(found => found.Description)
        );
    }

    [Fact]
    public void The_papers_demand_gives_its_cycle()
    {
        var design = CellDesigns.TwistBeam();
        design.Demand = new Demand { Units = 250_000, WorkingTime = 248 * 3 * 7.5 * 3600 };

        Assert.Equal(
            80.352,
            LineModels
                .Evaluate(design, CellDesigns.ManualPlan())
                .Figures.Single(figure => figure.Name == "cycle_time")
                .Value
        );
    }

    [Theory]
    [InlineData("seam:60 | seam:39 tack | check", "share_total")]
    [InlineData("seam:10 | seam:90 tack | check", "min_share")]
    [InlineData("seam:50 | seam:25 seam:25 tack | check", "repeated_task")]
    [InlineData("seam:60 | seam:40 tack | check:50 | check:50", "indivisible")]
    [InlineData("seam:60 | seam:40 tack | | check", "empty_station")]
    [InlineData("seam:60 | seam:40 tack", "missing_task")]
    [InlineData("seam:60 | seam:40 tack ghost | check", "unknown_task")]
    [InlineData("seam:60 | tack | check | seam:40", "precedence")]
    [InlineData("seam:70 | seam:30 tack | check", "cycle_time")]
    [InlineData("seam:60 | seam:40 tack | check", "not_offered", "cell_line.turntable=null")]
    [InlineData("seam:60 | seam:40 tack | check", "part_weight product_weight", "cell_line.worker.weight_limit=3.9")]
    [InlineData("seam:60 | seam:40 tack | check", "loading_time", "cell_line.parts[tube].robot_loading_time=null")]
    [InlineData("seam:60 | seam:40 tack | check", "max_stations", "max_stations=2")]
    [InlineData("seam:60 | seam:40 tack | check", "precedence", "tasks[tack].predecessors=seam")]
    [InlineData(
        "seam:60 | seam:40 tack | check",
        "",
        "tasks[tack].predecessors=seam",
        "cell_line.precedence_rule=shared"
    )]
    [InlineData(
        "seam:60 | tack seam:40 | check",
        "precedence",
        "tasks[tack].predecessors=seam",
        "cell_line.precedence_rule=shared"
    )]
    [InlineData("seam:60 | seam:40 tack check", "process_type", "cycle_time=90", "cell_line.precedence_rule=shared")]
    public void A_layout_breaks_exactly_the_rules_that_it_should(string layout, string rules, params string[] settings)
    {
        var evaluation = LineModels.Evaluate(CellDesigns.Bracket(settings), BracketLayout(layout));

        Assert.Equal(rules, string.Join(' ', evaluation.Violations.Select(violation => violation.Rule)));
    }

    [Fact]
    public void Nonsense_is_judged_without_an_exception()
    {
        var layout = CellDesigns.LayoutOf($"seam:{int.MaxValue} seam:{int.MinValue} | check");
        (layout.Stations[0].Loading, layout.Stations[1].SecondRobot) = ((Handler)9, true);
        layout.Stations[1].Robots.Add(new Robot());
        layout.Stations.Add(new Station());

        var rules = LineModels
            .Evaluate(CellDesigns.Bracket("cycle_time=null"), layout)
            .Violations.Select(found => found.Rule);

        Assert.Superset(
            new HashSet<string> { "share_total", "handler", "second_robot", "robots_per_station", "empty_station" },
            rules.ToHashSet()
        );
        Assert.Equal(3, LineModels.Evaluate(CellDesigns.Bracket(), new Layout()).Violations.Count);
    }

    [Fact]
    public void A_move_brings_all_shares_of_a_task_together()
    {
        var (design, layout) = (CellDesigns.TwistBeam(), CellDesigns.ManualPlan());

        LineModels.Of(design).Move(design, layout, new Move { Task = "seat-beam-R", Station = 6 });

        Assert.Equal([6], LayoutDifferences.PlacesOf(layout)["seat-beam-R"].Select(place => place.Station));
        Assert.Empty(LineModels.Evaluate(design, layout).Violations);
        Assert.Throws<BadInputException>(() =>
            LineModels
                .Of(design)
                .Move(
                    design,
                    layout,
                    new Move
                    {
                        Task = "test",
                        Station = 7,
                        Robot = 2,
                    }
                )
        );
    }

    [Theory]
    [InlineData("tasks[seam].process_type=wled", "tasks[0].process_type", "Did you mean weld?")]
    [InlineData("tasks[seam].process_type=null", "tasks[0].process_type", "no process type")]
    [InlineData("tasks[tack].parts=tube,tub", "tasks[1].parts", "Did you mean tube?")]
    [InlineData("tasks[tack].parts=tube,tube", "tasks[1].parts", "twice")]
    [InlineData("tasks[tack].time=null", "tasks[1].time", "no time")]
    [InlineData("cell_line.min_share=101", "cell_line.min_share", "from 1 to 100")]
    [InlineData("cell_line.turntable.price=-1", "cell_line.turntable.price", "is -1")]
    [InlineData("cell_line.parts[tube].weight=-2", "cell_line.parts[1].weight", "part tube")]
    [InlineData("cell_line.operating_hours=0", "cell_line.operating_hours", "hourly rate")]
    [InlineData("cell_line.weights.cost=0", "cell_line.weights", "above zero")]
    [InlineData("cycle_time=200000", "cycle_time", "100000")]
    public void A_bad_design_is_refused_with_its_field_and_cause(string setting, string field, string cause)
    {
        var fault = Assert.Single(DesignValidator.Validate(CellDesigns.Bracket(setting)));

        Assert.Equal(field, fault.Field);
        Assert.Contains(cause, fault.Description);
    }

    private static Layout BracketLayout(string text = "seam:60 | seam:40 tack | check")
    {
        var layout = CellDesigns.LayoutOf(text);
        (layout.Stations[1].SecondRobot, layout.Stations[1].Turntable, layout.Stations[1].Loading) = (
            true,
            true,
            Handler.Robot
        );
        foreach (var station in layout.Stations.Skip(1))
            station.Transfer = Handler.Robot;
        return layout;
    }

    private static IEnumerable<(CellActivity, string, double, double)> Steps(StationFigures station) =>
        station.CellLine.Timeline.Select(step => (step.Activity, step.Subject, step.Start, step.Duration));
}
