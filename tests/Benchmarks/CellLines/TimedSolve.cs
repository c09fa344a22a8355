using EventSourcedLines.Engine.Fields;
using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Benchmarks.CellLines;

/// <summary>One solve, with the seconds until its first layout and until its proof.</summary>
internal sealed record TimedSolve(SolveResult Result, double? FirstLayout, double? Proof, double? ValueAtFiveSeconds)
{
    public double? Value => Result.HasObjective ? Result.Objective : null;

    public double? Bound => Result.HasBound ? Result.Bound : null;

    public double? GapPercent => Value is not 0 && Bound / Value is { } ratio ? 100 * Math.Abs(1 - ratio) : null;

    public static Objective[] Objectives(Arguments arguments, string usual) =>
        [
            .. (arguments.Text("--objectives") ?? usual)
                .Split(',')
                .Select(name =>
                    (Objective)Settings.Choice(ObjectiveReflection.Descriptor.EnumTypes[0], name, "--objectives").Number
                ),
        ];

    public static TimedSolve Run(Design design, SolveOptions options)
    {
        double? first = null,
            proof = null,
            early = null;
        var result = LineSolver.Solve(design, options, progress =>
        {
            first ??= progress.HasObjective ? progress.SolveSeconds : null;
            proof ??= progress.Quality == Quality.Optimal ? progress.SolveSeconds : null;
            early = progress is { HasObjective: true, SolveSeconds: <= 5 } ? progress.Objective : early;
        });
        return new TimedSolve(result, first, proof, early);
    }
}
