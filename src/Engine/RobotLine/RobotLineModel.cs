using EventSourcedLines.Engine.RobotLine.Evaluating;
using EventSourcedLines.Engine.RobotLine.Plain.Solving;
using EventSourcedLines.Engine.RobotLine.Rules.Solving;
using EventSourcedLines.Engine.RobotLine.Uncertain;
using EventSourcedLines.Engine.RobotLine.Uncertain.Evaluating;
using EventSourcedLines.Engine.RobotLine.Uncertain.Genetic;
using EventSourcedLines.Engine.RobotLine.Uncertain.Solving;
using EventSourcedLines.Engine.Solving;
using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Engine.RobotLine;

/// <summary>Stations in series, where each task runs whole on one robot.</summary>
internal sealed class RobotLineModel : ILineModel
{
    public string Name => "robot-line";

    public IReadOnlyList<string> Methods => [GeneticAlgorithm.Name];

    public IReadOnlyList<Objective> Objectives =>
        [Objective.Stations, Objective.CycleTime, Objective.Cost, Objective.Moves];

    public bool EvensLoads => true;

    public IReadOnlyList<int> TaskFields =>
        [
            LineTask.TimeFieldNumber,
            LineTask.TimesFieldNumber,
            LineTask.VariantsFieldNumber,
            LineTask.AllowedStationsFieldNumber,
            LineTask.PinnedStationFieldNumber,
            LineTask.DistributionFieldNumber,
        ];

    public Objective UsualObjective(Design design) =>
        design is { PaceCase: Design.PaceOneofCase.None, HasMaxStations: true }
            ? Objective.CycleTime
            : Objective.Stations;

    public IEnumerable<Fault> Validate(Design design) =>
        RobotLineValidator.Validate(design).Concat(DistributionValidator.Validate(design));

    public IEnumerable<Fault> ValidateRun(Design design, SolveOptions options)
    {
        if (options.Objective != Objective.CycleTime && FieldFaults.MissingPace(design) is [var missing])
            yield return options.Objective == Objective.Stations
                ? missing with
                {
                    Description =
                        "The design has no cycle time. Give one (--cycle-time), a demand, or a number of stations (--stations).",
                }
                : missing;
        if (options.Objective == Objective.CycleTime && !design.HasMaxStations)
            yield return new Fault("max_stations", "The shortest cycle needs a number of stations (--stations).");
        if (options.Objective == Objective.Cost && !design.RobotSettings().HasPrices())
            yield return new Fault(
                "robot_line.robot_types",
                "The least cost needs prices. Give the robot types a price, or set robot_line.station_price."
            );
        if (options is { Objective: Objective.Moves, BaselineLayout: null })
            yield return new Fault(
                "options.baseline_layout",
                "The fewest moves need a layout to count from. Adopt one, or give a baseline layout."
            );
        foreach (var fault in UncertainRobotLine.ValidateRun(design, options))
            yield return fault;
    }

    public Evaluation Evaluate(Design design, Layout layout) =>
        design.HasUncertainTimes()
            ? RiskEvaluator.Evaluate(design, layout)
            : RobotLineEvaluator.Evaluate(design, layout);

    public double ValueOf(Design design, SolveOptions options, Layout layout, Evaluation evaluation) =>
        options.Objective switch
        {
            Objective.Stations => layout.Stations.Count,
            Objective.Cost => evaluation.Figures.First(figure => figure.Name == "cost").Value,
            Objective.Moves => RobotLineEvaluator.MovedTasks(options.BaselineLayout, layout),
            _ => RiskEvaluator.ShortestCycle(evaluation) ?? evaluation.Stations.Max(station => station.Load),
        };

    public double TieBreakOf(SolveOptions options, Evaluation evaluation) =>
        options is { Objective: Objective.Stations, EvenLoads: false }
            ? RiskEvaluator.TieBreak(evaluation.Figures) ?? 0
            : 0;

    /// <summary>A robot that the move adds is of the type that does the task fastest.</summary>
    public void Move(Design design, Layout layout, Move move)
    {
        LayoutMoves.Place(design, layout, move, new Assignment { Task = move.Task });
        var robot = layout.Stations[move.Station - 1].Robots[Math.Max(1, move.Robot) - 1];
        var task = design.Tasks.First(task => task.Id == move.Task);
        if (robot is { Type: "", Tasks.Count: 1 })
            robot.Type = design.RobotSettings().RobotTypes.MinBy(type => task.SecondsOn(type.Id, ""))?.Id ?? "";
    }

    public void Solve(Search search)
    {
        var features = search.Design.RobotFeatures();
        var hasPlainObjective =
            search.Options is { Objective: Objective.Stations or Objective.CycleTime, EvenLoads: false };
        if (UncertainRobotLine.Covers(search.Design, search.Options))
            UncertainRobotLine.Solve(search);
        else if (hasPlainObjective && features == RobotLineFeatures.None)
            PlainRobotLine.Solve(search);
        else
            RuleRobotLine.Solve(search);
    }
}
