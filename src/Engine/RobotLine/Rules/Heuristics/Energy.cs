using EventSourcedLines.Engine.Primitives;
using EventSourcedLines.Engine.RobotLine.Rules.Solving;

namespace EventSourcedLines.Engine.RobotLine.Rules.Heuristics;

/// <summary>What annealing holds against an arrangement, scaled so that moving one bundle is worth about 1.</summary>
/// <param name="tieBreak">Other than none, it keeps the problem's best value and scores the tie-break.</param>
internal sealed class Energy(RuleProblem problem, Arrangement arrangement, TieBreak tieBreak)
{
    private readonly long _best = problem.Best;
    private readonly double _costOfBundle = Math.Max(1.0, arrangement.Totals.Cost) / problem.Line.Bundles.Count;
    private readonly double _timeOfBundle = Math.Max(1, arrangement.Totals.LoadSum / problem.Line.Bundles.Count);
    private readonly double _squaredGap = Math.Max(1, problem.Blemish / arrangement.TypeOf.Length);

    /// <summary>
    /// Stations and the cycle are lowered by narrower windows, so for them any valid arrangement will do.
    /// </summary>
    public bool HasScore { get; } = tieBreak != TieBreak.None || problem.Objective is Objective.Cost or Objective.Moves;

    public double Score =>
        (tieBreak, problem.Objective) switch
        {
            (TieBreak.EvenLoads, _) => arrangement.Totals.SquaredGaps / _squaredGap,
            (TieBreak.LeastUpheaval, _) => Upheaval,
            (_, Objective.Cost) => arrangement.Totals.Cost / _costOfBundle,
            (_, Objective.Moves) => arrangement.Moves + 0.02 * Upheaval,
            _ => 0,
        };

    /// <summary>How much of the best value a tie-break has given up.</summary>
    public double ValueLost =>
        (tieBreak, problem.Objective) switch
        {
            (TieBreak.None, _) => 0,
            (_, Objective.Cost) => Math.Max(0, arrangement.Totals.Cost - _best) / _costOfBundle,
            (_, Objective.Moves) => Math.Max(0, arrangement.Moves - _best),
            _ => 0,
        };

    private double Upheaval => 5.0 * arrangement.Totals.Stations + arrangement.Totals.NewRobots + arrangement.Handovers;

    public double Faults(double weightOfClash) =>
        arrangement.Totals.Overload / _timeOfBundle + weightOfClash * arrangement.Clashes + ValueLost;

    public double DrawTemperature(Random random) =>
        tieBreak == TieBreak.EvenLoads ? random.LogUniform(0.02, 20)
        : HasScore ? random.LogUniform(0.1, 0.8)
        : random.LogUniform(0.01, 0.4);
}
