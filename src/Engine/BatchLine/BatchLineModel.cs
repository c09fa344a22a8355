using EventSourcedLines.Engine.BatchLine.Evaluating;
using EventSourcedLines.Engine.BatchLine.Solving;
using EventSourcedLines.Engine.Solving;
using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Engine.BatchLine;

/// <summary>Several products in batches on shared mobile robots (Christensen, Janardhanan and Nielsen 2017).</summary>
internal sealed class BatchLineModel : ILineModel
{
    public const string GreedyMethod = "greedy";

    public string Name => "batch-line";

    public IReadOnlyList<string> Methods => [GreedyMethod];

    public IReadOnlyList<Objective> Objectives => [Objective.Makespan];

    public IReadOnlyList<int> TaskFields =>
        [
            LineTask.TimeFieldNumber,
            LineTask.TimesFieldNumber,
            LineTask.ProductFieldNumber,
            LineTask.SetupTimeFieldNumber,
            LineTask.SetupTimesFieldNumber,
        ];

    public Objective UsualObjective(Design design) => Objective.Makespan;

    public IEnumerable<Fault> Validate(Design design) => BatchLineValidator.Validate(design);

    public IEnumerable<Fault> ValidateRun(Design design, SolveOptions options) => [];

    public Evaluation Evaluate(Design design, Layout layout) => BatchLineEvaluator.Evaluate(design, layout);

    public double ValueOf(Design design, SolveOptions options, Layout layout, Evaluation evaluation) =>
        evaluation.BatchSchedule.Batches.Select(batch => batch.End).DefaultIfEmpty().Max();

    /// <summary>
    /// The task keeps its turn in the schedule, so that no move makes robots wait for each other for ever.
    /// </summary>
    public void Move(Design design, Layout layout, Move move)
    {
        var turns = Evaluate(design, layout)
            .BatchSchedule.Tasks.Index()
            .ToDictionary(scheduled => scheduled.Item.Task, scheduled => scheduled.Index);
        var assignment = new Assignment { Task = move.Task };
        LayoutMoves.Place(design, layout, move, assignment);
        if (!turns.TryGetValue(move.Task, out var turn))
            return;

        var tasks = layout.Stations[move.Station - 1].Robots[Math.Max(1, move.Robot) - 1].Tasks;
        tasks.Remove(assignment);
        tasks.Insert(tasks.TakeWhile(other => turns.GetValueOrDefault(other.Task, -1) < turn).Count(), assignment);
    }

    public void Solve(Search search) => BatchLineSolver.Solve(search);
}
