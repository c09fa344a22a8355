using EventSourcedLines.Engine.Solving;
using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Engine;

/// <summary>One kind of line. Everything outside its folder reaches it through this interface.</summary>
public interface ILineModel
{
    /// <summary>Recorded with each run, such as "robot-line".</summary>
    string Name { get; }

    /// <summary>The methods that can be asked for by name, besides "auto".</summary>
    IReadOnlyList<string> Methods { get; }

    IReadOnlyList<Objective> Objectives { get; }

    /// <summary>Whether the search takes the option to even out the loads.</summary>
    bool EvensLoads => false;

    /// <summary>Numbers of the task fields that the model reads, besides those that every model has.</summary>
    IReadOnlyList<int> TaskFields { get; }

    /// <summary>The objective when the options name none.</summary>
    Objective UsualObjective(Design design);

    /// <summary>Faults that forbid storing the design. Its common part has passed already.</summary>
    IEnumerable<Fault> Validate(Design design);

    /// <summary>Faults that forbid solving a valid design with these options, such as a missing cycle time.</summary>
    IEnumerable<Fault> ValidateRun(Design design, SolveOptions options);

    /// <summary>Judges any layout, however wrong, against a valid design. It shares no code with search.</summary>
    Evaluation Evaluate(Design design, Layout layout);

    /// <summary>The value of an evaluated layout in the objective's unit.</summary>
    double ValueOf(Design design, SolveOptions options, Layout layout, Evaluation evaluation);

    /// <summary>
    /// Of two layouts with one value, a search keeps the one for which this is lower, or else the later.
    /// </summary>
    double TieBreakOf(SolveOptions options, Evaluation evaluation) => 0;

    /// <summary>
    /// Gives a task, whole, to another robot. A model whose tasks come in parts says what whole means.
    /// </summary>
    void Move(Design design, Layout layout, Move move) =>
        LayoutMoves.Place(design, layout, move, new Assignment { Task = move.Task });

    /// <summary>Reports layouts, bounds and proofs to the search until it is done or told to stop.</summary>
    internal void Solve(Search search);
}
