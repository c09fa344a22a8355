using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Engine.Studies;

/// <summary>
/// A trial that has ended. One that was cancelled or failed has the best that it had, which may be nothing.
/// </summary>
/// <param name="Number">Counts from 1, in the order in which the plan named its trials.</param>
public sealed record SolvedTrial(int Number, StudyTrial Trial, SolveResult Result);

/// <summary>
/// Plans a study as waves of ordinary solves, which may run on many workers at once. A plan keeps no state: each step
/// can be taken by another process, which hands it all the trials so far.
/// </summary>
public interface IStudyPlan
{
    /// <summary>Faults that forbid the study.</summary>
    IEnumerable<Fault> Validate();

    /// <summary>The next wave, asked for when every earlier trial has ended. An empty one ends the study.</summary>
    IReadOnlyList<StudyTrial> NextTrials(IReadOnlyList<SolvedTrial> solved);

    /// <summary>What these trials show, which may be fewer than the plan wanted.</summary>
    StudyResult Summarise(IReadOnlyList<SolvedTrial> solved);
}
