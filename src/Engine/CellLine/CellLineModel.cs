using EventSourcedLines.Engine.CellLine.Evaluating;
using EventSourcedLines.Engine.CellLine.Paper;
using EventSourcedLines.Engine.CellLine.Solving;
using EventSourcedLines.Engine.Solving;
using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Engine.CellLine;

/// <summary>Stations of one process type each, with handling, turntables and tasks that can be split.</summary>
internal sealed class CellLineModel : ILineModel
{
    public string Name => "cell-line";

    public IReadOnlyList<string> Methods => [PaperProgram.Method];

    public IReadOnlyList<Objective> Objectives => [.. SingleObjectives.All, Objective.Weighted];

    public IReadOnlyList<int> TaskFields =>
        [
            LineTask.TimeFieldNumber,
            LineTask.ProcessTypeFieldNumber,
            LineTask.PartsFieldNumber,
            LineTask.CriticalFieldNumber,
        ];

    public Objective UsualObjective(Design design) => Objective.Cost;

    public IEnumerable<Fault> Validate(Design design) => CellLineValidator.Validate(design);

    public IEnumerable<Fault> ValidateRun(Design design, SolveOptions options)
    {
        if (FieldFaults.MissingPace(design) is [var missing])
            yield return missing;
        if (options.Method == PaperProgram.Method && PaperProgram.Refusal(design) is { } refusal)
            yield return new Fault("options.method", refusal);
    }

    public Evaluation Evaluate(Design design, Layout layout) => CellLineEvaluator.Evaluate(design, layout);

    public double ValueOf(Design design, SolveOptions options, Layout layout, Evaluation evaluation) =>
        options.Objective == Objective.Weighted
            ? WeightedObjective.ValueOf(design, options, evaluation)
            : evaluation.ValueOf(options.Objective);

    /// <summary>All shares of a split task come together at the move's station. No equipment is changed.</summary>
    public void Move(Design design, Layout layout, Move move)
    {
        if (move.Robot > 1)
            throw new BadInputException(
                "moves.robot",
                "The robots of a cell line's station share every task, so a move names the station alone."
            );
        LayoutMoves.Place(design, layout, move, new Assignment { Task = move.Task });
    }

    public void Solve(Search search) => new CellLineSolver(search).Solve();
}
