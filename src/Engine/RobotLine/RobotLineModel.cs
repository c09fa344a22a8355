using EventSourcedLines.Engine.RobotLine.Plain;
using EventSourcedLines.Engine.Solving;
using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Engine.RobotLine;

/// <summary>Stations in series, where each task runs whole on one robot.</summary>
internal sealed class RobotLineModel : ILineModel
{
    public string Name => "robot-line";

    public IReadOnlyList<string> Methods => [];

    public IReadOnlyList<Objective> Objectives => [Objective.Stations, Objective.CycleTime];

    public IReadOnlyList<int> TaskFields => [LineTask.TimeFieldNumber];

    public Objective UsualObjective(Design design) =>
        design is { PaceCase: Design.PaceOneofCase.None, HasMaxStations: true }
            ? Objective.CycleTime
            : Objective.Stations;

    public IEnumerable<Fault> Validate(Design design) =>
        design
            .Tasks.Index()
            .Where(task => !task.Item.HasTime)
            .Select(task => new Fault($"tasks[{task.Index}].time", $"Task {task.Item.Id} has no time."));

    public IEnumerable<Fault> ValidateRun(Design design, SolveOptions options)
    {
        if (options.Objective == Objective.Stations && design.PaceCase == Design.PaceOneofCase.None)
            yield return new Fault(
                "cycle_time",
                "The design has no cycle time. Give one (--cycle-time), a demand, or a number of stations (--stations)."
            );
        if (options.Objective == Objective.CycleTime && !design.HasMaxStations)
            yield return new Fault("max_stations", "The shortest cycle needs a number of stations (--stations).");
    }

    public Evaluation Evaluate(Design design, Layout layout) => RobotLineEvaluator.Evaluate(design, layout);

    public double ValueOf(Design design, SolveOptions options, Layout layout, Evaluation evaluation) =>
        options.Objective == Objective.Stations
            ? layout.Stations.Count
            : evaluation.Stations.Max(station => station.Load);

    public void Solve(Search search) => PlainRobotLine.Solve(search);
}
